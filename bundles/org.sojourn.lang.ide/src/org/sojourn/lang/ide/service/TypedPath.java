package org.sojourn.lang.ide.service;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.lang.ide.text.Lexeme;
import org.sojourn.lang.ide.text.Parsing;
import org.sojourn.lang.scoping.DeclarationScopes;
import org.sojourn.lang.scoping.PathScopes;
import org.sojourn.lang.syntax.Names;
import org.sojourn.model.core.CorePackage;
import org.sojourn.model.expression.ExpressionPackage;
import org.sojourn.model.expression.NamedElement;
import org.sojourn.model.net.Instance;
import org.sojourn.model.net.NetPackage;
import org.sojourn.model.net.Subnet;
import org.sojourn.model.queueing.CustomerClass;
import org.sojourn.model.queueing.QueueingPackage;
import org.sojourn.model.queueing.Sender;
import org.sojourn.model.structure.Paths;
import org.sojourn.model.support.Models;

/**
 * What the words before the caret say of a path or an instance that is being typed. The parser cannot tell, since it
 * has to see the end of an index to know what it belongs to.
 */
record TypedPath(List<Lexeme> before, List<EObject> contexts) {
    /** The elements that can follow, if the last word is the dot of a path. */
    Optional<List<NamedElement>> members() {
        Deque<String> names = new ArrayDeque<>();
        int start = start(names);
        Optional<NamedElement> owner = Optional.ofNullable(names.poll())
                .flatMap(head -> named(visible(NetPackage.Literals.SUBNET), head)
                        .or(() -> named(visible(QueueingPackage.Literals.SENDER), head)));
        for (String name : names) {
            owner = owner.flatMap(outer -> named(Models.ofKind(Paths.members(outer), Subnet.class), name));
        }
        return owner.map(last -> PathScopes.after(last).stream()
                .filter(member -> member.getName() != null
                        && (last instanceof Sender
                                ? member instanceof CustomerClass
                                : member instanceof Subnet || kindAfter(start).isInstance(member)))
                .map(NamedElement.class::cast)
                .toList());
    }

    /** The elements that a path can start with here. */
    List<NamedElement> heads() {
        // The instance that is being declared has nothing to offer to itself.
        return Stream.of(kindAfter(before.size() - 1), NetPackage.Literals.SUBNET)
                .flatMap(kind -> visible(kind).stream())
                .filter(each -> !(each instanceof Instance
                        && contexts.stream().anyMatch(context -> EcoreUtil.isAncestor(each, context))))
                .toList();
    }

    /** Collects the names of the path that ends at the caret, and gives the position of the word before it. */
    private int start(Deque<String> names) {
        int at = before.size() - 1;
        while (text(at).equals(".")) {
            at--;
            for (int depth = 0; at >= 0 && (depth > 0 || text(at).equals("]")); at--) {
                depth += text(at).equals("]") ? 1 : text(at).equals("[") ? -1 : 0;
            }
            names.addFirst(Names.read(text(at--)));
        }
        return at;
    }

    private String text(int position) {
        return position < 0 || position >= before.size()
                ? ""
                : before.get(position).text();
    }

    private EClass kindAfter(int position) {
        if (text(position).equals("{")) {
            return text(position - 1).equals("measure")
                    ? CorePackage.Literals.MEASURE
                    : ExpressionPackage.Literals.EVENT_SOURCE;
        } else if (text(position).equals("#")) {
            return text(position - 1).equals("{") && text(position - 2).matches("TP|firings")
                    ? ExpressionPackage.Literals.EVENT_SOURCE
                    : ExpressionPackage.Literals.STATE_ELEMENT;
        }
        return NetPackage.Literals.PLACE;
    }

    /** The model of the instance that is being declared. */
    Optional<NamedElement> definition() {
        int depth = 0;
        int first = before.size();
        while (first > 0
                && !before.get(first - 1).endsStatement()
                && !text(first).equals("instance")) {
            first--;
        }
        for (int at = first; at < before.size() - 1; at++) {
            depth += text(at).equals("[") ? 1 : text(at).equals("]") ? -1 : 0;
            if (depth == 0 && text(at).equals(":")) {
                return named(visible(CorePackage.Literals.MODEL), Names.read(text(at + 1)));
            }
        }
        return Optional.empty();
    }

    List<NamedElement> visible(EClass kind) {
        List<NamedElement> found = new ArrayList<>();
        for (EObject context : contexts) {
            Parsing.service(DeclarationScopes.class)
                    .visible(context, kind)
                    .getAllElements()
                    .forEach(each -> found.add((NamedElement) each.getEObjectOrProxy()));
        }
        return found;
    }

    private static Optional<NamedElement> named(List<? extends NamedElement> elements, String name) {
        return elements.stream()
                .filter(element -> name.equals(element.getName()))
                .map(NamedElement.class::cast)
                .findFirst();
    }
}
