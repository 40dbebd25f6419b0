<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.eclipse.ui.views">
    <view id="org.sojourn.ui.results" name="Results" category="org.sojourn.ui.views" class="org.sojourn.ui.launch.results.ResultsView"
        icon="platform:/plugin/org.sojourn.ui/icons/distribution.svg"/>
  </extension>
  <!-- Each solver bundle adds its own launch types, and its own buttons to this tool bar. -->
  <extension point="org.eclipse.ui.commands">
    <command id="org.sojourn.ui.launch.run" name="Analyse the Model" categoryId="org.sojourn.ui.commands"
        defaultHandler="org.sojourn.ui.launch.RunHandler">
      <commandParameter id="analysis" name="Analysis" optional="false" values="org.sojourn.ui.launch.AnalysisNames"/>
    </command>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="toolbar:org.eclipse.ui.main.toolbar?after=group.file">
      <toolbar id="org.sojourn.ui.launch.toolbar" label="Sojourn">
        <separator name="solve"/>
        <separator name="simulate" visible="true"/>
        <separator name="inspect" visible="true"/>
        <separator name="design" visible="true"/>
      </toolbar>
    </menuContribution>
  </extension>
  <extension point="org.eclipse.e4.ui.css.swt.theme">
    <stylesheet uri="dark.css"><themeid refid="org.eclipse.e4.ui.css.theme.e4_dark"/></stylesheet>
  </extension>
  <!-- Run As appears only on what is declared launchable; the factories are never called. -->
  <extension point="org.eclipse.core.runtime.adapters">
    <factory adaptableType="org.eclipse.core.resources.IFile" class="">
      <adapter type="org.eclipse.debug.ui.actions.ILaunchable"/>
    </factory>
    <factory adaptableType="org.eclipse.ui.IFileEditorInput" class="">
      <adapter type="org.eclipse.debug.ui.actions.ILaunchable"/>
    </factory>
  </extension>
  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="org.sojourn.ui.launch.inPerspective">
      <with variable="activeWorkbenchWindow.activePerspective"><equals value="org.sojourn.ui.perspective"/></with>
    </definition>
    <definition id="org.sojourn.ui.launch.onModel">
      <with variable="selection">
        <count value="1"/>
        <iterate>
          <or>
            <adapt type="org.sojourn.ui.launch.ModelSource"/>
            <adapt type="org.eclipse.core.resources.IResource">
              <or>
                <test property="org.eclipse.core.resources.extension" value="sdes"/>
                <test property="org.eclipse.core.resources.extension" value="pnml"/>
                <test property="org.eclipse.core.resources.extension" value="xmi"/>
                <test property="org.eclipse.core.resources.extension" value="uml"/>
                <test property="org.eclipse.core.resources.contentTypeId" value="org.sojourn.ui.diagram.project"/>
                <test property="org.eclipse.core.resources.contentTypeId" value="org.sojourn.ui.diagram.xml"/>
                <test property="org.eclipse.core.resources.contentTypeId" value="org.sojourn.ui.diagram.greatspn"/>
              </or>
            </adapt>
          </or>
        </iterate>
      </with>
    </definition>
  </extension>
</plugin>
