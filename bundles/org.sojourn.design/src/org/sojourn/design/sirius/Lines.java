package org.sojourn.design.sirius;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.sojourn.picture.Box;
import org.sojourn.picture.Point;

/** The way of one of GMF's edges. It keeps each bend relative to an anchor in the source and to one in the target. */
final class Lines {
    /** An end that misses the centre by less than so many pixels is meant for it. */
    private static final double AIMED = 3;

    private Lines() {}

    /** The bend next to one end, relative to that end's anchor. */
    static Optional<Point> firstBend(EObject line, boolean atSource) {
        List<?> bends = Views.one(line, "bendpoints")
                .map(way -> (List<?>) Views.get(way, "points"))
                .orElseGet(List::of);
        if (bends.size() < 3) {
            return Optional.empty();
        }
        Object bend = bends.get(atSource ? 1 : bends.size() - 2);
        String end = atSource ? "getSource" : "getTarget";
        return Optional.of(new Point((Integer) Sirius.call(bend, end + "X"), (Integer) Sirius.call(bend, end + "Y")));
    }

    static void route(EObject line, List<Point> way, Box source, Box target) {
        Point from = anchor(line, "sourceAnchor", source, way.get(0), way.get(1));
        Point to = anchor(line, "targetAnchor", target, way.get(way.size() - 1), way.get(way.size() - 2));
        EObject bends = create(line, "RelativeBendpoints");
        EAttribute points = (EAttribute) bends.eClass().getEStructuralFeature("points");
        String text = way.stream()
                .map(at -> List.of(
                                Math.round(at.x() - from.x()),
                                Math.round(at.y() - from.y()),
                                Math.round(at.x() - to.x()),
                                Math.round(at.y() - to.y()))
                        .toString())
                .collect(Collectors.joining("$"));
        bends.eSet(points, EcoreUtil.createFromString(points.getEAttributeType(), text));
        Views.set(line, "bendpoints", bends);
    }

    /** An edge that is anchored in the centre still looks right after its node has been moved. */
    private static Point anchor(EObject line, String feature, Box box, Point end, Point next) {
        Point ahead = next.towards(end, next.distanceTo(box.centre()));
        Point at = ahead.distanceTo(box.centre()) < AIMED ? box.centre() : end;
        EObject anchor = create(line, "IdentityAnchor");
        Views.set(
                anchor,
                "id",
                "(" + share(at.x() - box.x(), box.width()) + "," + share(at.y() - box.y(), box.height()) + ")");
        Views.set(line, feature, anchor);
        return at;
    }

    private static double share(double part, double whole) {
        return Math.max(0, Math.min(1, part / whole));
    }

    /** GMF measures a label from the middle of the way, along and across the segment there. */
    static void label(EObject line, List<Point> way, Point centre) {
        double rest = IntStream.range(1, way.size())
                        .mapToDouble(i -> way.get(i - 1).distanceTo(way.get(i)))
                        .sum()
                / 2;
        int segment = 0;
        while (segment < way.size() - 2 && rest > way.get(segment).distanceTo(way.get(segment + 1))) {
            rest -= way.get(segment).distanceTo(way.get(segment + 1));
            segment++;
        }
        Point middle = way.get(segment).towards(way.get(segment + 1), rest);
        Point ahead = way.get(segment).towards(way.get(segment + 1), 1);
        double cos = ahead.x() - way.get(segment).x();
        double sin = ahead.y() - way.get(segment).y();
        double dx = centre.x() - middle.x();
        double dy = centre.y() - middle.y();
        Views.list(line, "children").stream()
                .findFirst()
                .ifPresent(label -> Sheet.moveCorner(label, new Point(dx * cos + dy * sin, dy * cos - dx * sin)));
    }

    private static EObject create(EObject line, String type) {
        return EcoreUtil.create((EClass) line.eClass().getEPackage().getEClassifier(type));
    }
}
