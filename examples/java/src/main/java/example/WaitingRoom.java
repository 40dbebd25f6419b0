package example;

import java.util.Locale;
import org.sojourn.api.MeasureValue;
import org.sojourn.api.Result;
import org.sojourn.api.Study;

/** Finds the fewest seats with which at most one customer in a hundred is turned away. */
public final class WaitingRoom {
    private static final String MODEL = """
            net WaitingRoom {
              param seats: int = 3;
              place Customers capacity seats;
              transition arrive: -> Customers after exponential(rate = 1);
              transition serve: Customers -> after exponential(rate = 2);
              measure turnedAway = P{#Customers == seats};
            }
            """;

    private WaitingRoom() {}

    public static void main(String[] arguments) {
        Study room = Study.parse(MODEL);
        System.out.printf(Locale.ROOT, "solved: %.6f%n", room.solve().value("turnedAway"));

        MeasureValue estimate = room.withOption("seed", 1).simulate().measure("turnedAway");
        System.out.printf(Locale.ROOT, "simulated: %.4f to %.4f%n", estimate.low(), estimate.high());

        Result best = room.withVaried("seats", "1..20")
                .withConstraint("turnedAway <= 0.01")
                .minimize("seats");
        System.out.println("seats needed: " + best.parameters().get("seats"));
    }
}
