package org.sojourn.exchange.symmetric;

import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.diagnostic.Location;
import org.sojourn.exchange.phrase.Dialect;
import org.sojourn.exchange.phrase.Phrase;
import org.sojourn.exchange.phrase.Phrase.Form;
import org.sojourn.exchange.script.Code;
import org.sojourn.exchange.script.Code.Nature;
import org.sojourn.exchange.script.ModelScript;
import org.sojourn.exchange.script.ModelScript.Section;
import org.sojourn.exchange.script.NetScript;
import org.sojourn.exchange.script.TransitionScript;
import org.sojourn.exchange.script.TransitionScript.Role;
import org.sojourn.exchange.script.Translator;
import org.sojourn.model.support.Subject;

/**
 * Builds a symmetric net (Chiola, Dutheillet, Franceschinis and Haddad 1993) from arrays: a place for each tuple of
 * colours, and a transition for each binding. So each binding has its own servers and its own weight, which is not so
 * in a {@code colored net}. A net without colours has no arrays.
 */
public final class SymmetricNet {
    static final String NUMBERED = "color number";

    /** An arc needs all colours of a class whose size is a parameter. */
    public static final class SizeNeeded extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** A place, by its name in the text. */
    public record Holder(String name, List<ColorClass> domain) {
        String all() {
            return domain.isEmpty() ? name : name + "[*]";
        }

        String element(List<Code> colors) {
            return domain.isEmpty() ? name : name + "[" + Bag.index(domain, colors) + "]";
        }
    }

    /** An arc of a transition. */
    public record Link(Role role, Holder place, Phrase inscription) {}

    private final NetScript net;
    private final ColorTranslator translator;
    private final boolean declaresVariables;
    private final Map<String, ColorClass> variables = new LinkedHashMap<>();

    public SymmetricNet(Subject subject, Dialect dialect) {
        net = new NetScript(subject);
        translator = new ColorTranslator(net.script(), dialect);
        declaresVariables = dialect != Dialect.GREATSPN_NET;
    }

    /** A colour that is given by its number. */
    public static Phrase color(ColorClass of, int number) {
        return Phrase.call(NUMBERED, Phrase.name(of.name()), Phrase.number(number));
    }

    public NetScript net() {
        return net;
    }

    /** It knows the variables of the transition that was added last. */
    public Translator translator() {
        return translator;
    }

    public void colorClass(ColorClass colorClass, Location origin) {
        translator.addClass(colorClass);
        net.script().comment(Section.COLORS, colorClass.legend(), origin);
    }

    public void variable(String name, ColorClass of) {
        variables.put(name, of);
    }

    public void multiset(String name, Phrase value) {
        translator.addMultiset(name, value);
    }

    public Holder place(
            Subject subject,
            String id,
            List<ColorClass> domain,
            Phrase marking,
            Optional<Code> capacity,
            String position) {
        Holder place = new Holder(net.script().claim(Section.PLACES, subject.name(), id), domain);
        translator.assign(Map.of());
        String index = unused("i");
        Bag bag = translator.bag(marking, domain);
        Code tokens = bag.count().apply(Bag.colors(domain, Code.atom(index, Nature.WHOLE, true)));
        boolean even = bag.evenCount().isPresent();
        String size = domain.isEmpty() ? "" : "[" + (even ? "" : index + " below ") + Bag.size(domain) + "]";
        net.place(subject, place.name() + size, tokens, capacity, position);
        translator.addPlace(subject.name(), place);
        return place;
    }

    /** @param clauses what else may name its variables */
    public TransitionScript transition(
            Subject subject, String id, String position, List<Link> links, List<Phrase> clauses) {
        TransitionScript transition = net.transition(subject, id, position);
        translator.addTransition(subject.name(), transition);
        bind(transition, used(links, clauses));
        for (Link link : links) {
            arcs(link, transition);
        }
        transition.require(translator.inRange());
        return transition;
    }

    private void arcs(Link link, TransitionScript transition) {
        Bag bag = translator.bag(link.inscription(), link.place().domain());
        Optional<Code> even = bag.evenCount();
        if (even.isPresent()) {
            transition.arc(link.role(), link.place().all(), even.get());
            return;
        }
        List<Bag.Token> tokens = bag.tokens().get();
        for (Bag.Token token : tokens) {
            // Parallel inhibitor arcs do not add up, as the others do.
            boolean total = link.role() == Role.INHIBITOR && tokens.size() > 1;
            transition.arc(
                    link.role(),
                    link.place().element(token.colors()),
                    total ? bag.count().apply(token.colors()).folded() : token.copies());
        }
    }

    private Map<String, ColorClass> used(List<Link> links, List<Phrase> clauses) {
        Map<String, ColorClass> known = new LinkedHashMap<>(variables);
        if (!declaresVariables) {
            links.forEach(link -> deduce(link, known));
        }
        known.keySet()
                .retainAll(Stream.concat(links.stream().map(Link::inscription), clauses.stream())
                        .flatMap(phrase -> phrase.nodes().stream())
                        .filter(node -> node.form() == Form.NAME)
                        .map(Phrase::text)
                        .collect(Collectors.toSet()));
        return known;
    }

    private void deduce(Link link, Map<String, ColorClass> known) {
        List<ColorClass> domain = link.place().domain();
        for (Phrase tuple : link.inscription().nodes()) {
            for (int i = 0;
                    tuple.form() == Form.TUPLE
                            && i < Math.min(domain.size(), tuple.operands().size());
                    i++) {
                ColorClass of = domain.get(i);
                tuple.operand(i).nodes().stream()
                        .filter(node -> node.form() == Form.NAME)
                        .map(Phrase::text)
                        .filter(name -> !translator.isConstant(name, of) && !translator.isDefined(name))
                        .forEach(name -> known.putIfAbsent(name, of));
            }
        }
    }

    private void bind(TransitionScript transition, Map<String, ColorClass> used) {
        Map<String, ColorTranslator.Value> binding = new HashMap<>();
        if (!used.isEmpty()) {
            List<ColorClass> domain = List.copyOf(used.values());
            String index = unused(String.join("_", used.keySet()));
            transition.range(index, Bag.size(domain));
            Iterator<Code> colors =
                    Bag.colors(domain, Code.atom(index, Nature.WHOLE, true)).iterator();
            used.forEach((name, of) -> binding.put(name, new ColorTranslator.Value(of, colors.next())));
        }
        translator.assign(binding);
    }

    private String unused(String name) {
        return translator.isDefined(name) ? unused(name + "_") : Code.spell(ModelScript.tidy(name));
    }
}
