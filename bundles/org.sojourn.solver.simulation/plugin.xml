<?xml version="1.0" encoding="UTF-8"?>
<!-- The launch types of this bundle's analyses. The classes are the workbench's generic ones, so no code here depends on it. -->
<plugin>
  <extension point="org.eclipse.debug.core.launchConfigurationTypes">
    <launchConfigurationType id="org.sojourn.launch.simulate" name="Sojourn Simulate" modes="run"
        delegate="org.sojourn.ui.launch/org.sojourn.ui.launch.AnalysisDelegate"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchConfigurationTypeImages">
    <launchConfigurationTypeImage id="org.sojourn.launch.simulate.image" configTypeID="org.sojourn.launch.simulate"
        icon="platform:/plugin/org.sojourn.ui/icons/simulate.svg"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchConfigurationTabGroups">
    <launchConfigurationTabGroup id="org.sojourn.launch.simulate.tabs" type="org.sojourn.launch.simulate"
        description="Estimate the measures by simulation"
        class="org.sojourn.ui.launch/org.sojourn.ui.launch.tabs.AnalysisTabGroup:simulate"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchShortcuts">
    <shortcut id="org.sojourn.launch.simulate.shortcut" label="Sojourn Simulate" modes="run" icon="platform:/plugin/org.sojourn.ui/icons/simulate.svg"
        description="Estimate the measures by simulation"
        class="org.sojourn.ui.launch/org.sojourn.ui.launch.AnalysisShortcut:simulate">
      <configurationType id="org.sojourn.launch.simulate"/>
      <contextualLaunch><enablement><reference definitionId="org.sojourn.ui.launch.onModel"/></enablement></contextualLaunch>
    </shortcut>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="toolbar:org.sojourn.ui.launch.toolbar?after=simulate">
      <command id="org.sojourn.launch.simulate.button" commandId="org.sojourn.ui.launch.run" label="Simulate" mode="FORCE_TEXT"
          tooltip="Estimate the measures by simulation" icon="platform:/plugin/org.sojourn.ui/icons/simulate.svg">
        <parameter name="analysis" value="simulate"/>
        <visibleWhen><reference definitionId="org.sojourn.ui.launch.inPerspective"/></visibleWhen>
      </command>
    </menuContribution>
  </extension>
</plugin>
