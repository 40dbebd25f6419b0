<?xml version="1.0" encoding="UTF-8"?>
<!-- The launch type of this bundle's analysis. The classes are the workbench's generic ones, so no code here depends on it. -->
<plugin>
  <extension point="org.eclipse.debug.core.launchConfigurationTypes">
    <launchConfigurationType id="org.sojourn.launch.approximate" name="Sojourn Approximate" modes="run"
        delegate="org.sojourn.ui.launch/org.sojourn.ui.launch.AnalysisDelegate"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchConfigurationTypeImages">
    <launchConfigurationTypeImage id="org.sojourn.launch.approximate.image" configTypeID="org.sojourn.launch.approximate"
        icon="platform:/plugin/org.sojourn.ui/icons/approximate.svg"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchConfigurationTabGroups">
    <launchConfigurationTabGroup id="org.sojourn.launch.approximate.tabs" type="org.sojourn.launch.approximate"
        description="Approximate a large net page by page"
        class="org.sojourn.ui.launch/org.sojourn.ui.launch.tabs.AnalysisTabGroup:approximate"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchShortcuts">
    <shortcut id="org.sojourn.launch.approximate.shortcut" label="Sojourn Approximate" modes="run" icon="platform:/plugin/org.sojourn.ui/icons/approximate.svg"
        description="Approximate a large net page by page"
        class="org.sojourn.ui.launch/org.sojourn.ui.launch.AnalysisShortcut:approximate">
      <configurationType id="org.sojourn.launch.approximate"/>
      <contextualLaunch><enablement><reference definitionId="org.sojourn.ui.launch.onModel"/></enablement></contextualLaunch>
    </shortcut>
  </extension>
</plugin>
