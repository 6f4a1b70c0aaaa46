' The ribbon's buttons. What can be decided outside Excel is decided in commands.py.
Option Explicit

Private Const CAPTION As String = "FMEA"

Public Sub FmeaOnTemplate(control As IRibbonControl)
    Perform "template", control.Tag
End Sub

Public Sub FmeaOnAnalyze(control As IRibbonControl)
    Perform "analyze"
End Sub

Public Sub FmeaOnCheck(control As IRibbonControl)
    Perform "check"
End Sub

Public Sub FmeaOnRecomputeSheet(control As IRibbonControl)
    Perform "sheet"
End Sub

Public Sub FmeaOnRecomputeWorkbook(control As IRibbonControl)
    Perform "workbook"
End Sub

Public Sub FmeaOnValuesCopy(control As IRibbonControl)
    Perform "values"
End Sub

Public Sub FmeaOnRepairLinks(control As IRibbonControl)
    Perform "links"
End Sub

Public Sub FmeaOnHelp(control As IRibbonControl)
    Perform "help"
End Sub

' Whatever happens, the user gets at most one message and the status bar is as it was.
Private Sub Perform(ByVal action As String, Optional ByVal templateName As String)
    Dim statusBefore As Variant, told As String, icon As Long

    statusBefore = Application.StatusBar
    icon = vbInformation
    On Error GoTo failed
    FmeaWatch
    Application.StatusBar = "FMEA: working ..."
    If action <> "template" And action <> "help" Then
        If ActiveWorkbook Is Nothing Then Err.Raise 1000, , "Open a workbook first, and enable editing."
    End If
    Select Case action
        Case "template": OpenNew "template", templateName, told
        Case "help": OpenNew "help", "", told
        Case "analyze", "check": Examine action, told
        Case "sheet", "workbook": Recompute action = "workbook", told
        Case "values": SaveValues told
        Case "links": RepairLinks told
    End Select
finish:
    On Error GoTo 0
    Application.StatusBar = statusBefore
    If told <> "" Then MsgBox told, icon, CAPTION
    Exit Sub
failed:
    told = Err.Description
    icon = vbExclamation
    Resume finish
End Sub

Private Sub OpenNew(ByVal commandName As String, ByVal argument As String, ByRef told As String)
    Dim reply As Variant

    FmeaCommand reply, commandName, argument
    told = reply(1)
    OpenUnsaved reply(2)
End Sub

' As a new workbook, so that Save asks where to put it.
Private Sub OpenUnsaved(ByVal file As String)
    Dim reply As Variant, mended As Long

    FmeaRelink Application.Workbooks.Add(file), mended
    FmeaCommand reply, "clean"
End Sub

Private Sub HandOverCopy()
    Dim reply As Variant

    FmeaCommand reply, "receive", ActiveWorkbook.Name
    ActiveWorkbook.SaveCopyAs reply(2)
End Sub

Private Sub Examine(ByVal commandName As String, ByRef told As String)
    Dim reply As Variant, answer As String, scaleTop As String, columnLetters As String, cut As Long

    HandOverCopy
    Do
        FmeaCommand reply, commandName, ActiveSheet.Name, scaleTop, columnLetters
        If reply(0) = "ok" Then Exit Do
        answer = InputBox(reply(1), CAPTION, reply(2))
        If answer = "" Then
            FmeaCommand reply, "clean"
            Exit Sub
        End If
        If reply(0) = "scale" Then scaleTop = answer Else columnLetters = answer
    Loop
    told = reply(1)
    If commandName = "analyze" Then
        OpenUnsaved reply(2)
    ElseIf reply(2) <> "" Then
        cut = InStr(reply(2), " ")
        On Error Resume Next ' a hidden sheet cannot be shown, but the message names the cell
        Application.Goto ActiveWorkbook.Worksheets(Mid(reply(2), cut + 1)).Range(Left(reply(2), cut - 1))
        On Error GoTo 0
    End If
End Sub

Private Sub Recompute(ByVal wholeBook As Boolean, ByRef told As String)
    Dim pages As New Collection, page As Object, formulas As Long, faultyRows As Long, reply As Variant

    For Each page In ActiveWorkbook.Worksheets
        If wholeBook Or page.Name = ActiveSheet.Name Then pages.Add page
    Next page
    If pages.Count > 0 Then FmeaForce pages
    For Each page In pages
        FmeaTally page, formulas, faultyRows
    Next page
    FmeaCommand reply, "recomputed", CStr(formulas), CStr(faultyRows)
    told = reply(1)
End Sub

Private Sub SaveValues(ByRef told As String)
    Dim reply As Variant, target As Variant, tally As String

    Recompute True, tally
    HandOverCopy
    FmeaCommand reply, "values_name"
    target = Application.GetSaveAsFilename(reply(2), reply(1))
    If VarType(target) = vbString Then
        FmeaCommand reply, "values", CStr(target)
        told = reply(1) & vbLf & vbLf & tally
    Else
        FmeaCommand reply, "clean"
    End If
End Sub

Private Sub RepairLinks(ByRef told As String)
    Dim mended As Long

    FmeaRelink ActiveWorkbook, mended
    If mended = 0 Then
        told = "No formula here points at another copy of the add-in."
    Else
        Recompute True, told
        told = "The formulas now use this add-in. " & told
    End If
End Sub
