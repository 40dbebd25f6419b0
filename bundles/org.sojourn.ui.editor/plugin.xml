<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.eclipse.ui.genericeditor.presentationReconcilers">
    <presentationReconciler contentType="org.sojourn.ui.model" class="org.sojourn.ui.editor.Colouring"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.foldingReconcilers">
    <foldingReconciler contentType="org.sojourn.ui.model" class="org.sojourn.ui.editor.Folding"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.highlightReconcilers">
    <highlightReconciler contentType="org.sojourn.ui.model" class="org.sojourn.ui.editor.Occurrences"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.contentAssistProcessors">
    <contentAssistProcessor contentType="org.sojourn.ui.model" class="org.sojourn.ui.editor.Completing"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.hoverProviders">
    <hoverProvider id="org.sojourn.ui.editor.hover" contentType="org.sojourn.ui.model" class="org.sojourn.ui.editor.Hovering"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.autoEditStrategies">
    <autoEditStrategy contentType="org.sojourn.ui.model" class="org.sojourn.ui.editor.Indenting"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.characterPairMatchers">
    <characterPairMatcher contentType="org.sojourn.ui.model" class="org.sojourn.ui.editor.Brackets"/>
  </extension>
  <extension point="org.eclipse.ui.genericeditor.quickAssistProcessors">
    <quickAssistProcessor contentType="org.sojourn.ui.model" class="org.sojourn.ui.editor.LineFixes"/>
  </extension>
  <extension point="org.eclipse.ui.workbench.texteditor.hyperlinkDetectors">
    <hyperlinkDetector id="org.sojourn.ui.editor.definitions" name="Sojourn declaration" targetId="org.eclipse.ui.genericeditor.GenericEditor" class="org.sojourn.ui.editor.DefinitionLinks" activate="true"/>
  </extension>
  <extension point="org.eclipse.core.runtime.adapters">
    <factory adaptableType="org.eclipse.ui.texteditor.ITextEditor" class="org.sojourn.ui.editor.OutlineAdapter">
      <adapter type="org.eclipse.ui.views.contentoutline.IContentOutlinePage"/>
    </factory>
  </extension>

  <extension point="org.eclipse.ui.startup">
    <startup class="org.sojourn.ui.editor.Startup"/>
  </extension>
  <extension id="problem" name="Sojourn Problem" point="org.eclipse.core.resources.markers">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <super type="org.eclipse.core.resources.textmarker"/>
    <persistent value="false"/>
  </extension>
  <extension point="org.eclipse.ui.ide.markerResolution">
    <markerResolutionGenerator markerType="org.sojourn.ui.editor.problem" class="org.sojourn.ui.editor.MarkerFixes"/>
  </extension>

  <extension point="org.eclipse.ui.contexts">
    <context id="org.sojourn.ui.editor.context" name="Editing a Sojourn Model" parentId="org.eclipse.ui.genericeditor.genericEditorContext"/>
  </extension>
  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="org.sojourn.ui.editor.active">
      <with variable="activeContexts">
        <iterate operator="or" ifEmpty="false"><equals value="org.sojourn.ui.editor.context"/></iterate>
      </with>
    </definition>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="org.sojourn.ui.editor.rename" name="Rename" description="Rename a declaration with all its uses" categoryId="org.eclipse.ui.category.textEditor"/>
    <command id="org.sojourn.ui.editor.toggleComment" name="Toggle Comment" description="Turn the selected lines into comments, or back" categoryId="org.eclipse.ui.category.textEditor"/>
    <command id="org.sojourn.ui.editor.format" name="Format" description="Set the spaces and the indentation of the model" categoryId="org.eclipse.ui.category.textEditor"/>
  </extension>
  <extension point="org.eclipse.ui.handlers">
    <handler commandId="org.sojourn.ui.editor.rename" class="org.sojourn.ui.editor.EditorCommands">
      <activeWhen><reference definitionId="org.sojourn.ui.editor.active"/></activeWhen>
    </handler>
    <handler commandId="org.sojourn.ui.editor.toggleComment" class="org.sojourn.ui.editor.EditorCommands">
      <activeWhen><reference definitionId="org.sojourn.ui.editor.active"/></activeWhen>
    </handler>
    <handler commandId="org.sojourn.ui.editor.format" class="org.sojourn.ui.editor.EditorCommands">
      <activeWhen><reference definitionId="org.sojourn.ui.editor.active"/></activeWhen>
    </handler>
    <handler commandId="org.eclipse.ui.genericeditor.findReferences" class="org.sojourn.ui.editor.EditorCommands">
      <activeWhen><reference definitionId="org.sojourn.ui.editor.active"/></activeWhen>
    </handler>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key sequence="M2+M3+R" commandId="org.sojourn.ui.editor.rename" contextId="org.sojourn.ui.editor.context" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+/" commandId="org.sojourn.ui.editor.toggleComment" contextId="org.sojourn.ui.editor.context" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+7" commandId="org.sojourn.ui.editor.toggleComment" contextId="org.sojourn.ui.editor.context" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key sequence="M1+M2+F" commandId="org.sojourn.ui.editor.format" contextId="org.sojourn.ui.editor.context" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="popup:#TextEditorContext?after=group.open">
      <command commandId="org.eclipse.ui.edit.text.open.hyperlink" label="Open Declaration">
        <visibleWhen><reference definitionId="org.sojourn.ui.editor.active"/></visibleWhen>
      </command>
      <command commandId="org.sojourn.ui.editor.rename" label="Rename...">
        <visibleWhen><reference definitionId="org.sojourn.ui.editor.active"/></visibleWhen>
      </command>
      <command commandId="org.sojourn.ui.editor.toggleComment">
        <visibleWhen><reference definitionId="org.sojourn.ui.editor.active"/></visibleWhen>
      </command>
      <command commandId="org.sojourn.ui.editor.format">
        <visibleWhen><reference definitionId="org.sojourn.ui.editor.active"/></visibleWhen>
      </command>
    </menuContribution>
  </extension>
</plugin>
