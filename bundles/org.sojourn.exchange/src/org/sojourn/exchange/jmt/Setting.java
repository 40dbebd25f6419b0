package org.sojourn.exchange.jmt;

import java.util.List;
import org.sojourn.exchange.phrase.Unfit;
import org.sojourn.exchange.script.Code;
import org.sojourn.exchange.xml.XmlElement;

/** A parameter of a section in JMT's file: a Java class with a name, and a value or further parameters. */
record Setting(XmlElement element) {
    static List<Setting> within(XmlElement owner) {
        return owner.children().stream()
                .filter(child -> child.name().matches("parameter|subParameter"))
                .map(Setting::new)
                .toList();
    }

    String name() {
        return element.attribute("name").orElse("");
    }

    /** The class without its package. */
    String type() {
        return element.attribute("classPath").orElse("").replaceFirst(".*\\.", "");
    }

    String value() {
        return element.child("value").map(XmlElement::text).orElse("");
    }

    Code number() {
        Code number = Code.number(value());
        return type().equals("Double") ? Code.real(number.value().orElseThrow()) : number;
    }

    List<Setting> parts() {
        return within(element);
    }

    Setting part(int index) {
        return parts().stream().skip(index).findFirst().orElseThrow(() -> element.error(element + " is incomplete"));
    }

    /** The part for a class of customers, which is the next one after the class's name. */
    Setting of(String customerClass) {
        return element.children().stream()
                .dropWhile(child ->
                        !child.name().equals("refClass") || !child.text().equals(customerClass))
                .filter(child -> child.name().equals("subParameter"))
                .findFirst()
                .map(Setting::new)
                .orElseThrow(() -> new Unfit(name() + " says nothing of the class '" + customerClass + "'"));
    }

    /** The values in it and below it. */
    List<String> values() {
        return element.descendants().stream()
                .filter(part -> part.name().equals("value"))
                .map(XmlElement::text)
                .toList();
    }
}
