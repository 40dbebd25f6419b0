<?xml version="1.0" encoding="UTF-8"?>
<!-- The launch types of this bundle's analyses. The classes are the workbench's generic ones, so no code here depends on it. -->
<plugin>
  <extension point="org.eclipse.debug.core.launchConfigurationTypes">
    <launchConfigurationType id="org.sojourn.launch.solve" name="Sojourn Solve" modes="run"
        delegate="org.sojourn.ui.launch/org.sojourn.ui.launch.AnalysisDelegate"/>
    <launchConfigurationType id="org.sojourn.launch.states" name="Sojourn States" modes="run"
        delegate="org.sojourn.ui.launch/org.sojourn.ui.launch.AnalysisDelegate"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchConfigurationTypeImages">
    <launchConfigurationTypeImage id="org.sojourn.launch.solve.image" configTypeID="org.sojourn.launch.solve"
        icon="platform:/plugin/org.sojourn.ui/icons/solve.svg"/>
    <launchConfigurationTypeImage id="org.sojourn.launch.states.image" configTypeID="org.sojourn.launch.states"
        icon="platform:/plugin/org.sojourn.ui/icons/states.svg"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchConfigurationTabGroups">
    <launchConfigurationTabGroup id="org.sojourn.launch.solve.tabs" type="org.sojourn.launch.solve"
        description="Compute the measures numerically"
        class="org.sojourn.ui.launch/org.sojourn.ui.launch.tabs.AnalysisTabGroup:solve"/>
    <launchConfigurationTabGroup id="org.sojourn.launch.states.tabs" type="org.sojourn.launch.states"
        description="Count the states, and find deadlocks and bounds"
        class="org.sojourn.ui.launch/org.sojourn.ui.launch.tabs.AnalysisTabGroup:states"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchShortcuts">
    <shortcut id="org.sojourn.launch.solve.shortcut" label="Sojourn Solve" modes="run" icon="platform:/plugin/org.sojourn.ui/icons/solve.svg"
        description="Compute the measures numerically"
        class="org.sojourn.ui.launch/org.sojourn.ui.launch.AnalysisShortcut:solve">
      <configurationType id="org.sojourn.launch.solve"/>
      <contextualLaunch><enablement><reference definitionId="org.sojourn.ui.launch.onModel"/></enablement></contextualLaunch>
    </shortcut>
    <shortcut id="org.sojourn.launch.states.shortcut" label="Sojourn States" modes="run" icon="platform:/plugin/org.sojourn.ui/icons/states.svg"
        description="Count the states, and find deadlocks and bounds"
        class="org.sojourn.ui.launch/org.sojourn.ui.launch.AnalysisShortcut:states">
      <configurationType id="org.sojourn.launch.states"/>
      <contextualLaunch><enablement><reference definitionId="org.sojourn.ui.launch.onModel"/></enablement></contextualLaunch>
    </shortcut>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="toolbar:org.sojourn.ui.launch.toolbar?after=solve">
      <command id="org.sojourn.launch.solve.button" commandId="org.sojourn.ui.launch.run" label="Solve" mode="FORCE_TEXT"
          tooltip="Compute the measures numerically" icon="platform:/plugin/org.sojourn.ui/icons/solve.svg">
        <parameter name="analysis" value="solve"/>
        <visibleWhen><reference definitionId="org.sojourn.ui.launch.inPerspective"/></visibleWhen>
      </command>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.sojourn.ui.launch.toolbar?after=inspect">
      <command id="org.sojourn.launch.states.button" commandId="org.sojourn.ui.launch.run" label="States" mode="FORCE_TEXT"
          tooltip="Count the states, and find deadlocks and bounds" icon="platform:/plugin/org.sojourn.ui/icons/states.svg">
        <parameter name="analysis" value="states"/>
        <visibleWhen><reference definitionId="org.sojourn.ui.launch.inPerspective"/></visibleWhen>
      </command>
    </menuContribution>
  </extension>
</plugin>
