<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.eclipse.ui.views">
    <view id="org.sojourn.ui.diagram.view" name="Diagram" category="org.sojourn.ui.views" icon="icons/diagram.svg"
        class="org.sojourn.ui.diagram.DiagramView">
      <description>The picture of the model in the editor, and its token game</description>
    </view>
  </extension>
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="org.sojourn.ui.perspective">
      <view id="org.sojourn.ui.diagram.view" relative="org.eclipse.ui.editorss" relationship="right" ratio="0.5"/>
      <viewShortcut id="org.sojourn.ui.diagram.view"/>
    </perspectiveExtension>
  </extension>
  <!-- So that another tool's file opens in a text editor, which the diagram can follow. -->
  <extension point="org.eclipse.core.contenttype.contentTypes">
    <content-type id="org.sojourn.ui.diagram.pnml" name="PNML" base-type="org.eclipse.core.runtime.xml" file-extensions="pnml"/>
    <content-type id="org.sojourn.ui.diagram.project" name="GreatSPN or JMT model" base-type="org.eclipse.core.runtime.xml"
        file-extensions="PNPRO,jsimg,jsimw"/>
    <content-type id="org.sojourn.ui.diagram.xml" name="TimeNET or PIPE net" base-type="org.eclipse.core.runtime.xml"
        file-extensions="xml">
      <describer class="org.eclipse.core.runtime.content.XMLRootElementContentDescriber2">
        <parameter name="element" value="net"/>
        <parameter name="element" value="pnml"/>
      </describer>
    </content-type>
    <content-type id="org.sojourn.ui.diagram.greatspn" name="GreatSPN net" base-type="org.eclipse.core.runtime.text"
        file-extensions="net,def" priority="low"/>
    <content-type id="org.sojourn.ui.diagram.uml" name="UML model" base-type="org.eclipse.core.runtime.xml" file-extensions="uml" priority="low"/>
  </extension>
</plugin>
