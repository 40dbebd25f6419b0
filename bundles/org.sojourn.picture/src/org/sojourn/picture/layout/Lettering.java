package org.sojourn.picture.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.picture.Box;
import org.sojourn.picture.Point;
import org.sojourn.picture.Shape;
import org.sojourn.picture.graph.Caption;
import org.sojourn.picture.graph.Graph;
import org.sojourn.picture.graph.Part;
import org.sojourn.picture.graph.Vertex;

/** Finds each part's captions the spot near it at which they cover least. It is greedy, and vertices choose first. */
public final class Lettering {
    static final double GAP = 8;
    private static final double[] ALONG_EDGE = {0.5, 0.35, 0.65, 0.2, 0.8};
    /** Covering so many square pixels of a vertex or a caption is as bad as being crossed by an edge. */
    private static final double AREA_OF_A_CROSSING = 40;

    private static final double PREFERENCE = 0.05;

    /** The captions of one part, in their place. */
    public record Block(List<Caption> lines, Box box, Shape.Anchor anchor) {
        public List<Shape> shapes() {
            return Caption.shapes(lines, box, anchor);
        }
    }

    private final Vicinity<Box> covered = new Vicinity<>();
    private final Vicinity<Segment> lines = new Vicinity<>();

    private Lettering() {}

    /** @param notes further lines, by the id of their part */
    public static Map<String, Block> of(Graph graph, Layout layout, Map<String, List<Caption>> notes) {
        Lettering lettering = new Lettering();
        graph.allVertices().stream()
                .filter(vertex -> vertex.children().isEmpty())
                .map(vertex -> layout.boxes().get(vertex.id()))
                .forEach(box -> lettering.covered.add(box, box));
        layout.routes().values().stream()
                .flatMap(route -> Segment.of(route).stream())
                .forEach(line -> lettering.lines.add(line, line.bounds()));
        Map<String, Block> blocks = new LinkedHashMap<>();
        for (Part part : graph.parts()) {
            List<Caption> captions = Stream.concat(
                            part.captions().stream(), notes.getOrDefault(part.id(), List.of()).stream())
                    .toList();
            if (!captions.isEmpty()) {
                blocks.put(
                        part.id(),
                        lettering.best(
                                part instanceof Vertex
                                        ? around(layout.boxes().get(part.id()), captions, graph.flow())
                                        : along(layout.routes().get(part.id()), captions)));
            }
        }
        return blocks;
    }

    /** The first spot is the one for which the automatic layout has left room. */
    private static List<Block> around(Box box, List<Caption> captions, Graph.Flow flow) {
        double dx = (box.width() + Caption.width(captions)) / 2 + GAP;
        double dy = (box.height() + Caption.height(captions)) / 2 + GAP;
        double[][] offsets = {
            {dx, 0},
            {-dx, 0},
            {0, dy},
            {0, -dy},
            {dx, -dy / 2},
            {dx, dy / 2},
            {-dx, -dy / 2},
            {-dx, dy / 2},
            {dx - 12, 10 - dy},
            {dx - 12, dy - 10},
            {12 - dx, 10 - dy},
            {12 - dx, dy - 10}
        };
        List<Block> spots = Stream.of(offsets)
                .map(offset -> block(captions, box.centre(), offset[0], offset[1]))
                .collect(Collectors.toList());
        if (flow == Graph.Flow.RIGHT) {
            Collections.rotate(spots.subList(0, 4), 2);
        }
        return spots;
    }

    private static List<Block> along(List<Point> route, List<Caption> captions) {
        List<Segment> segments = Segment.of(route);
        double length = segments.stream().mapToDouble(Segment::length).sum();
        List<Block> spots = new ArrayList<>();
        for (double share : ALONG_EDGE) {
            double rest = share * length;
            int i = 0;
            for (; i + 1 < segments.size() && rest > segments.get(i).length(); i++) {
                rest -= segments.get(i).length();
            }
            Segment segment = segments.get(i);
            Point at = segment.from().towards(segment.to(), rest);
            double angle = Math.atan2(
                    segment.to().y() - segment.from().y(),
                    segment.to().x() - segment.from().x());
            // The block touches the edge with a corner, or with a side where the edge is upright or level.
            double dx = Math.max(-1, Math.min(1, 4 * Math.sin(angle))) * (Caption.width(captions) / 2 + 3);
            double dy = Math.max(-1, Math.min(1, -4 * Math.cos(angle))) * (Caption.height(captions) / 2 + 1);
            spots.add(block(captions, at, dx, dy));
            spots.add(block(captions, at, -dx, -dy));
        }
        return spots;
    }

    private static Block block(List<Caption> captions, Point owner, double dx, double dy) {
        double width = Caption.width(captions);
        Shape.Anchor anchor =
                Math.abs(dx) < width / 2 ? Shape.Anchor.MIDDLE : dx > 0 ? Shape.Anchor.START : Shape.Anchor.END;
        return new Block(captions, Box.centredAt(owner.plus(dx, dy), width, Caption.height(captions)), anchor);
    }

    private Block best(List<Block> spots) {
        Box reach = spots.stream().map(Block::box).reduce(Box::union).orElseThrow();
        List<Box> nearBoxes = covered.near(reach);
        List<Segment> nearLines =
                lines.near(reach).stream().filter(line -> line.crosses(reach)).toList();
        Block best = spots.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < spots.size(); i++) {
            Box box = spots.get(i).box();
            Box core = box.grown(-1.5);
            double cost = i * PREFERENCE
                    + nearLines.stream().filter(line -> line.crosses(core)).count()
                    + nearBoxes.stream()
                                    .mapToDouble(other -> overlap(box.grown(2), other))
                                    .sum()
                            / AREA_OF_A_CROSSING;
            if (cost < least) {
                least = cost;
                best = spots.get(i);
            }
        }
        covered.add(best.box(), best.box());
        return best;
    }

    private static double overlap(Box a, Box b) {
        return Math.max(0, Math.min(a.right(), b.right()) - Math.max(a.x(), b.x()))
                * Math.max(0, Math.min(a.bottom(), b.bottom()) - Math.max(a.y(), b.y()));
    }
}
