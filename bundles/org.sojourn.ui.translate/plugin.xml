<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.eclipse.ui.importWizards">
    <category id="org.sojourn.ui.imports" name="Sojourn"/>
    <wizard id="org.sojourn.ui.import" name="Model of Another Tool" category="org.sojourn.ui.imports" icon="icons/translate.svg"
        class="org.sojourn.ui.translate.ImportWizard">
      <description>Turn a file of TimeNET, GreatSPN, PIPE or JMT, a PNML file or UML state machines into a .sdes model.</description>
    </wizard>
  </extension>
  <extension point="org.eclipse.ui.exportWizards">
    <category id="org.sojourn.ui.exports" name="Sojourn"/>
    <wizard id="org.sojourn.ui.export" name="Model for Another Tool" category="org.sojourn.ui.exports" icon="icons/translate.svg"
        class="org.sojourn.ui.translate.ExportWizard">
      <description>Write a model as PNML or UML, for TimeNET, GreatSPN, PRISM or Graphviz, or as a matrix.</description>
    </wizard>
  </extension>
  <extension point="org.eclipse.debug.core.launchConfigurationTypes">
    <launchConfigurationType id="org.sojourn.launch.translate" name="Sojourn Translate" modes="run"
        delegate="org.sojourn.ui.translate.TranslateDelegate"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchConfigurationTypeImages">
    <launchConfigurationTypeImage id="org.sojourn.launch.translate.image" configTypeID="org.sojourn.launch.translate"
        icon="icons/translate.svg"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchConfigurationTabGroups">
    <launchConfigurationTabGroup id="org.sojourn.launch.translate.tabs" type="org.sojourn.launch.translate"
        description="Write a model as a Petri net, as SDES or in another tool's format" class="org.sojourn.ui.translate.TranslateTabGroup"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="org.sojourn.ui.translate" name="Translate the Model" categoryId="org.sojourn.ui.commands"
        defaultHandler="org.sojourn.ui.translate.TranslateHandler">
      <commandParameter id="form" name="Form" optional="true"/>
    </command>
    <command id="org.sojourn.ui.import" name="Import a Model" categoryId="org.sojourn.ui.commands"
        defaultHandler="org.sojourn.ui.translate.WizardHandler$Import"/>
    <command id="org.sojourn.ui.export" name="Export a Model" categoryId="org.sojourn.ui.commands"
        defaultHandler="org.sojourn.ui.translate.WizardHandler$Export"/>
    <command id="org.sojourn.ui.followTrace" name="Follow the Trace" categoryId="org.sojourn.ui.commands"
        description="Go from a line of a model to its Petri net, or back" defaultHandler="org.sojourn.ui.translate.TraceHandler"/>
  </extension>
  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="org.sojourn.ui.translate.inEditor">
      <with variable="activeMenuEditorInput">
        <iterate ifEmpty="false">
          <adapt type="org.eclipse.core.resources.IResource">
            <or>
              <test property="org.eclipse.core.resources.extension" value="sdes"/>
              <test property="org.eclipse.core.resources.extension" value="uml"/>
            </or>
          </adapt>
        </iterate>
      </with>
    </definition>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="popup:org.eclipse.ui.popup.any?after=additions">
      <menu id="org.sojourn.ui.translate.menu" label="Translate" icon="icons/translate.svg">
        <visibleWhen>
          <or>
            <reference definitionId="org.sojourn.ui.launch.onModel"/>
            <reference definitionId="org.sojourn.ui.translate.inEditor"/>
          </or>
        </visibleWhen>
        <command commandId="org.sojourn.ui.import" label="To a Sojourn Model..." icon="platform:/plugin/org.sojourn.ui/icons/model.svg">
          <visibleWhen>
            <iterate ifEmpty="false">
              <adapt type="org.eclipse.core.resources.IResource">
                <not><test property="org.eclipse.core.resources.extension" value="sdes"/></not>
              </adapt>
            </iterate>
          </visibleWhen>
        </command>
        <command commandId="org.sojourn.ui.translate" label="To a Petri Net"><parameter name="form" value="net"/></command>
        <command commandId="org.sojourn.ui.translate" label="To a Petri Net, Not Simplified"><parameter name="form" value="full-net"/></command>
        <command commandId="org.sojourn.ui.translate" label="To UML"><parameter name="form" value="uml"/></command>
        <command commandId="org.sojourn.ui.translate" label="To the SDES Kernel"><parameter name="form" value="sdes"/></command>
        <command commandId="org.sojourn.ui.export" label="For Another Tool..."/>
        <separator name="trace" visible="true"/>
        <command commandId="org.sojourn.ui.followTrace">
          <visibleWhen><reference definitionId="org.sojourn.ui.translate.inEditor"/></visibleWhen>
        </command>
      </menu>
    </menuContribution>
  </extension>
</plugin>
