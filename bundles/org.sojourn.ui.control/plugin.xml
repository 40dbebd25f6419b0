<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.eclipse.debug.core.launchConfigurationTypes">
    <launchConfigurationType id="org.sojourn.launch.control" name="Sojourn Control" modes="run"
        delegate="org.sojourn.ui.control.ControlDelegate"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchConfigurationTypeImages">
    <launchConfigurationTypeImage id="org.sojourn.launch.control.image" configTypeID="org.sojourn.launch.control"
        icon="platform:/plugin/org.sojourn.ui/icons/control.svg"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchConfigurationTabGroups">
    <launchConfigurationTabGroup id="org.sojourn.launch.control.tabs" type="org.sojourn.launch.control"
        description="Run the model against the clock and a plant" class="org.sojourn.ui.control.ControlVerb$Tabs"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchShortcuts">
    <shortcut id="org.sojourn.launch.control.shortcut" label="Sojourn Control" modes="run" icon="platform:/plugin/org.sojourn.ui/icons/control.svg"
        description="Run the model against the clock and a plant" class="org.sojourn.ui.control.ControlVerb$Shortcut">
      <configurationType id="org.sojourn.launch.control"/>
      <contextualLaunch><enablement><reference definitionId="org.sojourn.ui.launch.onModel"/></enablement></contextualLaunch>
    </shortcut>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="org.sojourn.ui.control.run" name="Control a Plant with the Model" categoryId="org.sojourn.ui.commands"
        defaultHandler="org.sojourn.ui.control.ControlVerb$Handler"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="toolbar:org.sojourn.ui.launch.toolbar?endof=design">
      <command id="org.sojourn.launch.control.button" commandId="org.sojourn.ui.control.run" label="Control" mode="FORCE_TEXT"
          tooltip="Run the model against the clock and a plant" icon="platform:/plugin/org.sojourn.ui/icons/control.svg">
        <visibleWhen><reference definitionId="org.sojourn.ui.launch.inPerspective"/></visibleWhen>
      </command>
    </menuContribution>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.sojourn.ui.control.view" name="Control" category="org.sojourn.ui.views" class="org.sojourn.ui.control.ControlView"
        icon="platform:/plugin/org.sojourn.ui/icons/control.svg"/>
  </extension>
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="org.sojourn.ui.perspective">
      <view id="org.sojourn.ui.control.view" relative="org.sojourn.ui.results" relationship="stack" visible="false"/>
      <viewShortcut id="org.sojourn.ui.control.view"/>
    </perspectiveExtension>
  </extension>
</plugin>
