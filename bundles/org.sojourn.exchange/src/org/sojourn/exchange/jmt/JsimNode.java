package org.sojourn.exchange.jmt;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sojourn.exchange.phrase.Unfit;
import org.sojourn.exchange.script.Code;
import org.sojourn.exchange.xml.XmlElement;
import org.sojourn.model.support.Subject;

/** A node of a JMT model. Its three sections say what it is. */
final class JsimNode {
    private static final Pattern KNOWN_SECTION = Pattern.compile(
            "Queue|RandomSource|JobSink|Server|PSServer|Delay|ServiceTunnel|LogTunnel|ClassSwitch|Router");
    private static final Pattern KNOWN_SETTING = Pattern.compile("size|dropStrategies|retrialDistributions|FCFSstrategy"
            + "|QueuePutStrategy|maxJobs|ServiceStrategy|PSStrategy|serviceWeights|RoutingStrategy|matrix|schedulingPolicy"
            + "|serverNames|serversPerServerType");

    private final XmlElement element;
    private final Set<String> sections = new HashSet<>();
    private final Map<String, Setting> settings = new HashMap<>();

    JsimNode(XmlElement element) {
        this.element = element;
        for (XmlElement section : element.children("section")) {
            String type = section.required("className");
            if (!KNOWN_SECTION.matcher(type).matches()) {
                throw Unfit.lacking("JMT's " + type + " in a queueing network").blame(subject());
            }
            sections.add(type);
            for (Setting setting : type.equals("LogTunnel") ? List.<Setting>of() : Setting.within(section)) {
                if (!KNOWN_SETTING.matcher(setting.name()).matches() && !isIdle(setting)
                        || setting.name().equals("serverNames")
                                && setting.values().size() > 1) {
                    throw Unfit.lacking("JMT's setting " + setting.name()).blame(subject());
                }
                settings.put(setting.name(), setting);
            }
        }
    }

    /** Newer versions write their further features with values that switch them off. */
    private static boolean isIdle(Setting setting) {
        String idle = switch (setting.name()) {
            case "numberOfVisits", "classParallelism" -> "1";
            case "serverCompatibilities" -> "true";
            case "maxRunning" -> "-1";
            default -> "null";
        };
        return setting.values().isEmpty()
                ? setting.parts().isEmpty()
                        && setting.element().attribute("array").isPresent()
                : setting.values().stream().allMatch(idle::equals);
    }

    Subject subject() {
        return new Subject("station", element.required("name"), element.location());
    }

    boolean isSource() {
        return sections.contains("RandomSource");
    }

    boolean isSink() {
        return sections.contains("JobSink");
    }

    boolean isDelay() {
        return sections.contains("Delay");
    }

    /** Customers pass the other nodes in no time. */
    boolean isStation() {
        return isDelay() || sections.contains("Server") || sections.contains("PSServer");
    }

    Setting setting(String name) {
        return find(name).orElseThrow(() -> element.error(subject() + " has no " + name));
    }

    Optional<Setting> find(String name) {
        return Optional.ofNullable(settings.get(name));
    }

    Code servers() {
        return isDelay() ? Code.ONE : setting("maxJobs").number();
    }

    /** Those in service count. */
    Optional<Code> capacity() {
        return find("size").map(Setting::number).filter(size -> !size.is(-1));
    }

    /** What becomes of the classes when the station is full, if it can be. */
    String overflow(Collection<String> classes) {
        return capacity().isEmpty() ? "" : common("dropStrategies", classes, Setting::value);
    }

    /** @param ranks JMT's priority of each class that comes here */
    String discipline(Map<String, Long> ranks) {
        if (isDelay()) {
            return "";
        } else if (sections.contains("PSServer")) {
            String sharing =
                    find("PSStrategy").isEmpty() ? "EPSStrategy" : common("PSStrategy", ranks.keySet(), Setting::type);
            if (!sharing.equals("EPSStrategy")) {
                throw Unfit.lacking("JMT's " + sharing);
            }
            return " discipline ps";
        }
        String strategy = common("QueuePutStrategy", ranks.keySet(), Setting::type);
        int levels = Set.copyOf(ranks.values()).size();
        if (strategy.endsWith("Priority") && levels > 1 && levels < ranks.size()) {
            throw Unfit.lacking("priorities that only some classes share");
        }
        return switch (levels == 1 ? strategy.replaceFirst("Priority$", "") : strategy) {
            case "TailStrategy" -> "";
            case "HeadStrategy" -> " discipline lcfs";
            case "LCFSPRStrategy" -> " discipline lcfs preemptive";
            case "TailStrategyPriority" -> " discipline priority";
            default -> throw Unfit.lacking("JMT's queue strategy " + strategy);
        };
    }

    private String common(String name, Collection<String> classes, Function<Setting, String> what) {
        Set<String> all = classes.stream().map(setting(name)::of).map(what).collect(Collectors.toSet());
        if (all.size() != 1) {
            throw Unfit.lacking(name + " that differs from class to class");
        }
        return all.iterator().next();
    }
}
