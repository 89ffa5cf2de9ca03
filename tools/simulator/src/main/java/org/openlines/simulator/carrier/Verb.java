package org.openlines.simulator.carrier;

import java.io.IOException;
import java.io.StringReader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** One element of TwiML. */
public record Verb(String name, Map<String, String> attributes, String text, List<Verb> children) {
    private static final DocumentBuilder PARSER = parser();

    /** @throws IllegalArgumentException if the text is no TwiML */
    public static synchronized Verb response(String xml) {
        Verb root;
        try {
            root = of(PARSER.parse(new InputSource(new StringReader(xml))).getDocumentElement());
        } catch (SAXException | IOException e) {
            throw new IllegalArgumentException("12100 the XML does not parse: " + e.getMessage(), e);
        }
        if (!root.name.equals("Response")) {
            throw new IllegalArgumentException("12100 the root is <" + root.name + ">, not <Response>");
        }
        return root;
    }

    public String get(String attribute, String fallback) {
        return attributes.getOrDefault(attribute, fallback);
    }

    /** The first element of that name at any depth. */
    public Optional<Verb> find(String wanted) {
        return name.equals(wanted)
                ? Optional.of(this)
                : children.stream()
                        .flatMap(child -> child.find(wanted).stream())
                        .findFirst();
    }

    /** Its {@code <Parameter>} children. */
    public Map<String, String> parameters() {
        Map<String, String> parameters = new LinkedHashMap<>();
        children.stream()
                .filter(child -> child.name.equals("Parameter"))
                .forEach(child -> parameters.put(child.get("name", ""), child.get("value", "")));
        return parameters;
    }

    Duration seconds(String attribute, int fallback) {
        return Duration.ofSeconds(Integer.parseInt(get(attribute, Integer.toString(fallback))));
    }

    private static Verb of(Element element) {
        Map<String, String> attributes = new LinkedHashMap<>();
        for (int i = 0; i < element.getAttributes().getLength(); i++) {
            Node attribute = element.getAttributes().item(i);
            attributes.put(attribute.getNodeName(), attribute.getNodeValue());
        }
        List<Verb> children = new ArrayList<>();
        for (Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element child) {
                children.add(of(child));
            }
        }
        return new Verb(
                element.getTagName(), attributes, element.getTextContent().strip(), children);
    }

    private static DocumentBuilder parser() {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder;
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }
}
