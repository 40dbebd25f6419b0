<?xml version="1.0" encoding="UTF-8"?>
<!-- The launch type of this bundle's analysis. The classes are the workbench's generic ones, so no code here depends on it. -->
<plugin>
  <extension point="org.eclipse.debug.core.launchConfigurationTypes">
    <launchConfigurationType id="org.sojourn.launch.verify" name="Sojourn Verify" modes="run"
        delegate="org.sojourn.ui.launch/org.sojourn.ui.launch.AnalysisDelegate"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchConfigurationTypeImages">
    <launchConfigurationTypeImage id="org.sojourn.launch.verify.image" configTypeID="org.sojourn.launch.verify"
        icon="platform:/plugin/org.sojourn.ui/icons/verify.svg"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchConfigurationTabGroups">
    <launchConfigurationTabGroup id="org.sojourn.launch.verify.tabs" type="org.sojourn.launch.verify"
        description="Run every method that applies, and compare the answers"
        class="org.sojourn.ui.launch/org.sojourn.ui.launch.tabs.AnalysisTabGroup:verify"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchShortcuts">
    <shortcut id="org.sojourn.launch.verify.shortcut" label="Sojourn Verify" modes="run" icon="platform:/plugin/org.sojourn.ui/icons/verify.svg"
        description="Run every method that applies, and compare the answers"
        class="org.sojourn.ui.launch/org.sojourn.ui.launch.AnalysisShortcut:verify">
      <configurationType id="org.sojourn.launch.verify"/>
      <contextualLaunch><enablement><reference definitionId="org.sojourn.ui.launch.onModel"/></enablement></contextualLaunch>
    </shortcut>
  </extension>
</plugin>
