<?xml version="1.0" encoding="UTF-8"?>
<!-- The launch types of this bundle's analyses. The classes are the workbench's generic ones, so no code here depends on it. -->
<plugin>
  <extension point="org.eclipse.debug.core.launchConfigurationTypes">
    <launchConfigurationType id="org.sojourn.launch.structure" name="Sojourn Structure" modes="run"
        delegate="org.sojourn.ui.launch/org.sojourn.ui.launch.AnalysisDelegate"/>
    <launchConfigurationType id="org.sojourn.launch.bounds" name="Sojourn Bounds" modes="run"
        delegate="org.sojourn.ui.launch/org.sojourn.ui.launch.AnalysisDelegate"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchConfigurationTypeImages">
    <launchConfigurationTypeImage id="org.sojourn.launch.structure.image" configTypeID="org.sojourn.launch.structure"
        icon="platform:/plugin/org.sojourn.ui/icons/structure.svg"/>
    <launchConfigurationTypeImage id="org.sojourn.launch.bounds.image" configTypeID="org.sojourn.launch.bounds"
        icon="platform:/plugin/org.sojourn.ui/icons/bounds.svg"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchConfigurationTabGroups">
    <launchConfigurationTabGroup id="org.sojourn.launch.structure.tabs" type="org.sojourn.launch.structure"
        description="Find invariants, siphons, traps and conflicts"
        class="org.sojourn.ui.launch/org.sojourn.ui.launch.tabs.AnalysisTabGroup:structure"/>
    <launchConfigurationTabGroup id="org.sojourn.launch.bounds.tabs" type="org.sojourn.launch.bounds"
        description="Bound the measures from the structure of the net"
        class="org.sojourn.ui.launch/org.sojourn.ui.launch.tabs.AnalysisTabGroup:bounds"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchShortcuts">
    <shortcut id="org.sojourn.launch.structure.shortcut" label="Sojourn Structure" modes="run" icon="platform:/plugin/org.sojourn.ui/icons/structure.svg"
        description="Find invariants, siphons, traps and conflicts"
        class="org.sojourn.ui.launch/org.sojourn.ui.launch.AnalysisShortcut:structure">
      <configurationType id="org.sojourn.launch.structure"/>
      <contextualLaunch><enablement><reference definitionId="org.sojourn.ui.launch.onModel"/></enablement></contextualLaunch>
    </shortcut>
    <shortcut id="org.sojourn.launch.bounds.shortcut" label="Sojourn Bounds" modes="run" icon="platform:/plugin/org.sojourn.ui/icons/bounds.svg"
        description="Bound the measures from the structure of the net"
        class="org.sojourn.ui.launch/org.sojourn.ui.launch.AnalysisShortcut:bounds">
      <configurationType id="org.sojourn.launch.bounds"/>
      <contextualLaunch><enablement><reference definitionId="org.sojourn.ui.launch.onModel"/></enablement></contextualLaunch>
    </shortcut>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="toolbar:org.sojourn.ui.launch.toolbar?after=inspect">
      <command id="org.sojourn.launch.structure.button" commandId="org.sojourn.ui.launch.run" label="Structure" mode="FORCE_TEXT"
          tooltip="Find invariants, siphons, traps and conflicts" icon="platform:/plugin/org.sojourn.ui/icons/structure.svg">
        <parameter name="analysis" value="structure"/>
        <visibleWhen><reference definitionId="org.sojourn.ui.launch.inPerspective"/></visibleWhen>
      </command>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.sojourn.ui.launch.toolbar?after=inspect">
      <command id="org.sojourn.launch.bounds.button" commandId="org.sojourn.ui.launch.run" label="Bounds" mode="FORCE_TEXT"
          tooltip="Bound the measures from the structure of the net" icon="platform:/plugin/org.sojourn.ui/icons/bounds.svg">
        <parameter name="analysis" value="bounds"/>
        <visibleWhen><reference definitionId="org.sojourn.ui.launch.inPerspective"/></visibleWhen>
      </command>
    </menuContribution>
  </extension>
</plugin>
