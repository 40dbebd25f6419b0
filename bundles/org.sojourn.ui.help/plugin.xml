<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.eclipse.ui.commands">
    <command id="org.sojourn.ui.manual" name="Sojourn Manual" description="Read and search the manual"
        categoryId="org.sojourn.ui.commands" defaultHandler="org.sojourn.ui.help.ManualHandler">
      <commandParameter id="page" name="Page" optional="true"/>
    </command>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:help?after=group.intro">
      <command commandId="org.sojourn.ui.manual" icon="icons/manual.svg"/>
    </menuContribution>
  </extension>
</plugin>
