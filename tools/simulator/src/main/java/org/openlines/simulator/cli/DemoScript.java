package org.openlines.simulator.cli;

import java.util.List;

/**
 * What one invented caller says.
 *
 * @param toScreener in the order in which a screener asks: name and place, point, and a reply to the rest
 */
record DemoScript(String number, String gender, List<String> toScreener, List<String> onAir) {
    static final List<DemoScript> ALL = List.of(
            new DemoScript(
                    "+17185550111",
                    "female",
                    List.of(
                            "Hello, my name is Maria, and I am calling from Brooklyn.",
                            "My neighbor's rooster wakes the whole street at four in the morning.",
                            "Yes, the radio is off. Thank you."),
                    List.of(
                            "Hi, thanks for taking my call. My neighbor has bought a rooster, and it starts at four every morning.",
                            "I went over to complain, and he gave me a box of eggs. Now I feel that I have been paid off.",
                            "So what would you do? Keep the eggs, or call the city?",
                            "All right, I will try that. Thanks, I love the show. Goodbye.")),
            new DemoScript(
                    "+15185550122",
                    "male",
                    List.of(
                            "Hi, this is Daniel, from Albany.",
                            "I want to leave my office job and open a bakery.",
                            "Okay, I will hold."),
                    List.of(
                            "Good evening. I have been an accountant for twenty years, and I want to open a bakery.",
                            "The trouble is that I have done the numbers, and the numbers say that I should not.",
                            "My wife says that I am happier with flour on my hands. Is that a good enough reason?",
                            "Thank you. I will send you the first loaf. Good night.")),
            new DemoScript(
                    "+17165550133",
                    "female",
                    List.of(
                            "My name is Helen, and I am in Buffalo.",
                            "I found a box of old love letters in the wall of my house.",
                            "Sure, no problem."),
                    List.of(
                            "Hello. We were fixing the kitchen, and we found a box of love letters inside the wall.",
                            "They are sixty years old, and I think that the woman who wrote them still lives in town.",
                            "Should I knock on her door, or is it kinder to leave it alone?",
                            "That helps a lot. I will let you know how it goes. Bye now.")),
            new DemoScript(
                    "+15855550144",
                    "male",
                    List.of(
                            "My name is Peter, calling from Rochester.",
                            "I think that my dog likes the mailman more than me.",
                            "Yes, I have turned it down."),
                    List.of(
                            "Hey, first time caller. I think that my dog likes the mailman more than he likes me.",
                            "He waits by the door all morning. When I come home, he lifts one ear.",
                            "Do you think that I should get a uniform?",
                            "Fair enough. Thanks for having me on.")));
}
