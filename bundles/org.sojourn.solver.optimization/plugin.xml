<?xml version="1.0" encoding="UTF-8"?>
<!-- The launch types of this bundle's analyses. The classes are the workbench's generic ones, so no code here depends on it. -->
<plugin>
  <extension point="org.eclipse.debug.core.launchConfigurationTypes">
    <launchConfigurationType id="org.sojourn.launch.sweep" name="Sojourn Sweep" modes="run"
        delegate="org.sojourn.ui.launch/org.sojourn.ui.launch.AnalysisDelegate"/>
    <launchConfigurationType id="org.sojourn.launch.sensitivities" name="Sojourn Sensitivities" modes="run"
        delegate="org.sojourn.ui.launch/org.sojourn.ui.launch.AnalysisDelegate"/>
    <launchConfigurationType id="org.sojourn.launch.optimize" name="Sojourn Optimize" modes="run"
        delegate="org.sojourn.ui.launch/org.sojourn.ui.launch.AnalysisDelegate"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchConfigurationTypeImages">
    <launchConfigurationTypeImage id="org.sojourn.launch.sweep.image" configTypeID="org.sojourn.launch.sweep"
        icon="platform:/plugin/org.sojourn.ui/icons/sweep.svg"/>
    <launchConfigurationTypeImage id="org.sojourn.launch.sensitivities.image" configTypeID="org.sojourn.launch.sensitivities"
        icon="platform:/plugin/org.sojourn.ui/icons/sensitivities.svg"/>
    <launchConfigurationTypeImage id="org.sojourn.launch.optimize.image" configTypeID="org.sojourn.launch.optimize"
        icon="platform:/plugin/org.sojourn.ui/icons/optimize.svg"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchConfigurationTabGroups">
    <launchConfigurationTabGroup id="org.sojourn.launch.sweep.tabs" type="org.sojourn.launch.sweep"
        description="Run an analysis over a grid of parameter values"
        class="org.sojourn.ui.launch/org.sojourn.ui.launch.tabs.AnalysisTabGroup:sweep"/>
    <launchConfigurationTabGroup id="org.sojourn.launch.sensitivities.tabs" type="org.sojourn.launch.sensitivities"
        description="Rank the parameters by their effect on each measure"
        class="org.sojourn.ui.launch/org.sojourn.ui.launch.tabs.AnalysisTabGroup:sensitivities"/>
    <launchConfigurationTabGroup id="org.sojourn.launch.optimize.tabs" type="org.sojourn.launch.optimize"
        description="Search for the best parameter values"
        class="org.sojourn.ui.launch/org.sojourn.ui.launch.tabs.AnalysisTabGroup:optimize"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchShortcuts">
    <shortcut id="org.sojourn.launch.sweep.shortcut" label="Sojourn Sweep" modes="run" icon="platform:/plugin/org.sojourn.ui/icons/sweep.svg"
        description="Run an analysis over a grid of parameter values"
        class="org.sojourn.ui.launch/org.sojourn.ui.launch.AnalysisShortcut:sweep">
      <configurationType id="org.sojourn.launch.sweep"/>
      <contextualLaunch><enablement><reference definitionId="org.sojourn.ui.launch.onModel"/></enablement></contextualLaunch>
    </shortcut>
    <shortcut id="org.sojourn.launch.sensitivities.shortcut" label="Sojourn Sensitivities" modes="run" icon="platform:/plugin/org.sojourn.ui/icons/sensitivities.svg"
        description="Rank the parameters by their effect on each measure"
        class="org.sojourn.ui.launch/org.sojourn.ui.launch.AnalysisShortcut:sensitivities">
      <configurationType id="org.sojourn.launch.sensitivities"/>
      <contextualLaunch><enablement><reference definitionId="org.sojourn.ui.launch.onModel"/></enablement></contextualLaunch>
    </shortcut>
    <shortcut id="org.sojourn.launch.optimize.shortcut" label="Sojourn Optimize" modes="run" icon="platform:/plugin/org.sojourn.ui/icons/optimize.svg"
        description="Search for the best parameter values"
        class="org.sojourn.ui.launch/org.sojourn.ui.launch.AnalysisShortcut:optimize">
      <configurationType id="org.sojourn.launch.optimize"/>
      <contextualLaunch><enablement><reference definitionId="org.sojourn.ui.launch.onModel"/></enablement></contextualLaunch>
    </shortcut>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="toolbar:org.sojourn.ui.launch.toolbar?after=design">
      <command id="org.sojourn.launch.sweep.button" commandId="org.sojourn.ui.launch.run" label="Sweep" mode="FORCE_TEXT"
          tooltip="Run an analysis over a grid of parameter values" icon="platform:/plugin/org.sojourn.ui/icons/sweep.svg">
        <parameter name="analysis" value="sweep"/>
        <visibleWhen><reference definitionId="org.sojourn.ui.launch.inPerspective"/></visibleWhen>
      </command>
      <command id="org.sojourn.launch.sensitivities.button" commandId="org.sojourn.ui.launch.run" label="Sensitivities" mode="FORCE_TEXT"
          tooltip="Rank the parameters by their effect on each measure" icon="platform:/plugin/org.sojourn.ui/icons/sensitivities.svg">
        <parameter name="analysis" value="sensitivities"/>
        <visibleWhen><reference definitionId="org.sojourn.ui.launch.inPerspective"/></visibleWhen>
      </command>
      <command id="org.sojourn.launch.optimize.button" commandId="org.sojourn.ui.launch.run" label="Optimize" mode="FORCE_TEXT"
          tooltip="Search for the best parameter values" icon="platform:/plugin/org.sojourn.ui/icons/optimize.svg">
        <parameter name="analysis" value="optimize"/>
        <visibleWhen><reference definitionId="org.sojourn.ui.launch.inPerspective"/></visibleWhen>
      </command>
    </menuContribution>
  </extension>
</plugin>
