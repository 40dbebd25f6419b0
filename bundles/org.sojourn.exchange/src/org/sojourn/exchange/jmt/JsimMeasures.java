package org.sojourn.exchange.jmt;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sojourn.exchange.jmt.JsimTraffic.Visit;
import org.sojourn.exchange.phrase.Unfit;
import org.sojourn.exchange.script.Code;
import org.sojourn.exchange.script.Code.Nature;
import org.sojourn.exchange.script.Translator;
import org.sojourn.exchange.xml.XmlElement;

/**
 * JMT's performance indices in terms of Sojourn's measures.
 *
 * @param terms what each visit is called in a measure, such as {@code Cpu.Batch}, and each station with no class
 * @param references the station at which each closed class completes its cycles
 */
record JsimMeasures(JsimTraffic traffic, Map<Visit, String> terms, Map<String, JsimNode> references) {
    Code of(XmlElement measure) {
        String type = measure.required("type");
        String customerClass = measure.attribute("referenceUserClass").orElse("");
        return switch (type) {
            case "System Number of Customers" -> population(customerClass);
            case "System Throughput" -> throughput(customerClass);
            case "System Response Time" -> population(customerClass).with("/", throughput(customerClass));
            case "System Drop Rate" ->
                Code.sum(lossy(customerClass).map(this::drops).toList());
            default -> ofStation(type, visit(measure.attribute("referenceNode").orElse(""), customerClass));
        };
    }

    private Code ofStation(String type, Visit visit) {
        if (!visit.node().isStation() && !type.equals("Throughput")) {
            throw Unfit.lacking(type + " at a source");
        }
        return switch (type) {
            case "Number of Customers", "Queue Length" -> Translator.observe("E", "#" + terms.get(visit));
            case "Queue Time" -> term("waiting", visit);
            case "Response Time" -> term("response", visit);
            case "Residence Time" ->
                Translator.observe("E", "#" + terms.get(visit)).with("/", throughput(visit.customerClass()));
            case "Utilization" ->
                visit.node().servers().is(1)
                        ? term("utilization", visit)
                        : term("utilization", visit).with("/", visit.node().servers());
            case "Throughput" -> term("TP", visit);
            case "Drop Rate" -> drops(visit);
            default -> throw Unfit.lacking("JMT's index " + type);
        };
    }

    private Visit visit(String station, String customerClass) {
        return terms.keySet().stream()
                .filter(visit -> visit.node().subject().name().equals(station)
                        && visit.customerClass().equals(customerClass))
                .findFirst()
                .orElseThrow(() -> new Unfit("it is taken at '" + station + "', where no such customers stay"));
    }

    private Stream<Visit> visits(String customerClass) {
        if (!customerClass.isEmpty() && traffic.switchesClasses()) {
            throw Unfit.lacking("a system index of one class where classes switch");
        }
        return traffic.routes().keySet().stream()
                .filter(visit ->
                        customerClass.isEmpty() || visit.customerClass().equals(customerClass));
    }

    private Code population(String customerClass) {
        return Translator.observe(
                "E",
                Code.sum(visits(customerClass)
                        .filter(visit -> visit.node().isStation())
                        .map(visit -> Code.atom("#" + terms.get(visit), Nature.WHOLE, false))
                        .toList()));
    }

    /** Little's law gives the time in the system only if no one is lost after a visit. */
    private Code throughput(String customerClass) {
        if (lossy(customerClass)
                .anyMatch(visit -> traffic.feeders(visit.node()).stream().anyMatch(JsimNode::isStation))) {
            throw Unfit.lacking("a system index where customers are lost on their way");
        }
        Code entering = Code.sum(visits(customerClass)
                .filter(visit -> visit.node().isSource() || visit.node() == references.get(visit.customerClass()))
                .map(visit -> term("TP", visit))
                .toList());
        return entering.with("-", Code.sum(lossy(customerClass).map(this::drops).toList()));
    }

    private Stream<Visit> lossy(String customerClass) {
        return visits(customerClass)
                .filter(visit ->
                        visit.node().overflow(List.of(visit.customerClass())).equals("drop"));
    }

    private Code drops(Visit visit) {
        Code share = term("loss", visit);
        return term("TP", visit).with("*", share).with("/", Code.ONE.with("-", share));
    }

    private Code term(String kind, Visit visit) {
        return Translator.observe(kind, terms.get(visit));
    }
}
