package org.openlines.agent.common.models;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.openlines.agent.testing.SseStandIn;

/** Each provider's stream, as its documentation gives it. */
enum LlmWireFormat {
    CUSTOM,
    OPENAI,
    OPENROUTER,
    OLLAMA,
    ANTHROPIC;

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    Map<String, String> settings(SseStandIn server) {
        return switch (this) {
            case CUSTOM -> Map.of("OPENLINES_LLM_URL", server.url(), "OPENLINES_LLM_KEY", "key-1");
            case OLLAMA -> Map.of("OLLAMA_HOST", server.address(), "OPENLINES_OLLAMA", "on");
            default -> Map.of(name() + "_API_URL", server.url(), name() + "_API_KEY", "key-1");
        };
    }

    /** The beginning of an answer, to which {@code rest} is added. */
    List<String> text(String words, List<String> rest) {
        List<String> events = this == ANTHROPIC
                ? List.of(
                        event(
                                "message_start",
                                "'message':{'id':'m','model':'x','content':[],'usage':{'input_tokens':20,'cache_read_input_tokens':40,'output_tokens':1}}"),
                        event("content_block_start", "'index':0,'content_block':{'type':'thinking','thinking':''}"),
                        event(
                                "content_block_delta",
                                "'index':0,'delta':{'type':'thinking_delta','thinking':'Private thought. '}"),
                        event("content_block_stop", "'index':0"),
                        event("content_block_start", "'index':1,'content_block':{'type':'text','text':''}"),
                        "event: ping\ndata: {'type':'ping'}",
                        event("content_block_delta", "'index':1,'delta':{'type':'text_delta','text':'" + words + "'}"))
                : List.of(
                        ": OPENROUTER PROCESSING",
                        delta("'role':'assistant','content':null,'reasoning':'Private thought. '"),
                        delta("'content':'" + words + "'"));
        return Stream.concat(events.stream(), rest.stream()).toList();
    }

    /** Two calls of the tool {@code note}, and the end. */
    List<String> toolsAndEnd() {
        if (this == ANTHROPIC) {
            return List.of(
                    event("content_block_stop", "'index':1"),
                    event(
                            "content_block_start",
                            "'index':2,'content_block':{'type':'tool_use','id':'a','name':'note','input':{}}"),
                    event(
                            "content_block_delta",
                            "'index':2,'delta':{'type':'input_json_delta','partial_json':'{`text`:'}"),
                    event(
                            "content_block_delta",
                            "'index':2,'delta':{'type':'input_json_delta','partial_json':'`one`}'}"),
                    event("content_block_stop", "'index':2"),
                    event(
                            "content_block_start",
                            "'index':3,'content_block':{'type':'tool_use','id':'b','name':'note','input':{}}"),
                    event("content_block_delta", "'index':3,'delta':{'type':'input_json_delta','partial_json':''}"),
                    event("content_block_stop", "'index':3"),
                    event("message_delta", "'delta':{'stop_reason':'tool_use'},'usage':{'output_tokens':14}"),
                    "event: message_stop\ndata: {'type':'message_stop'}");
        }
        return List.of(
                delta(
                        "'tool_calls':[{'index':0,'id':'a','type':'function','function':{'name':'note','arguments':'{`text`:'}}]"),
                delta("'tool_calls':[{'index':0,'function':{'arguments':'`one`}'}}]"),
                delta(
                        "'tool_calls':[{'index':1,'id':'b','type':'function','function':{'name':'note','arguments':'{broken'}}]"),
                "data: {'choices':[{'index':0,'delta':{},'finish_reason':'" + (this == OLLAMA ? "stop" : "tool_calls")
                        + "'}]}",
                "data: {'choices':[],'usage':{'prompt_tokens':60,'completion_tokens':14,'prompt_tokens_details':{'cached_tokens':40}}}",
                "data: [DONE]");
    }

    String error() {
        return this == ANTHROPIC
                ? event("error", "'error':{'type':'overloaded_error','message':'Secret error body.'}")
                : "data: {'error':{'code':'server_error','message':'Secret error body.'},"
                        + "'choices':[{'index':0,'delta':{'content':''},'finish_reason':'error'}]}";
    }

    private static String event(String type, String fields) {
        return "event: " + type + "\ndata: {'type':'" + type + "'," + fields + "}";
    }

    private static String delta(String fields) {
        return "data: {'choices':[{'index':0,'delta':{" + fields + "},'finish_reason':null}]}";
    }
}
