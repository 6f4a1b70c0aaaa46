' Forcing the FMEA formulas to run, and counting them and the rows that have problems.
Option Explicit
Option Private Module

Private Const FUNCTION_NAMES As String = "{{FUNCTION_NAMES}}"

' Switching a sheet's calculation off and on marks all its formulas as due, in any calculation mode.
Public Sub FmeaForce(ByVal pages As Collection)
    Dim page As Object, wasOff As New Collection, number As Long, cause As String

    On Error GoTo restore
    For Each page In pages
        If Not page.EnableCalculation Then wasOff.Add page
        page.EnableCalculation = False
        page.EnableCalculation = True
    Next page
    If pages.Count = 1 Then
        pages(1).Calculate
    Else
        Application.Calculate ' in the order in which the sheets depend on each other
    End If
restore:
    number = Err.number
    cause = Err.Description
    For Each page In wasOff
        page.EnableCalculation = False
    Next page
    If number <> 0 Then Err.Raise 1000, , cause
End Sub

Public Sub FmeaTally(ByVal page As Object, ByRef formulas As Long, ByRef faultyRows As Long)
    Dim candidates As Object, cell As Object, block As Object, seen As New Collection

    Set candidates = FormulaCells(page)
    If candidates Is Nothing Then Exit Sub
    For Each cell In candidates.Cells
        If cell.HasFormula Then
            If CallsAny(cell.Formula, FUNCTION_NAMES) Then
                Set block = ResultsOf(cell)
                If block.Row = cell.Row And block.Column = cell.Column Then
                    formulas = formulas + 1
                    NoteFaults block, CallsAny(cell.Formula, "FMEACHECK"), seen
                End If
            End If
        End If
    Next cell
    faultyRows = faultyRows + seen.Count
End Sub

Private Function FormulaCells(ByVal page As Object) As Object
    If page.ProtectContents Then
        Set FormulaCells = page.UsedRange ' SpecialCells fails on a protected sheet
    Else
        On Error Resume Next ' and where there are no formulas
        Set FormulaCells = page.Cells.SpecialCells(xlCellTypeFormulas)
        Err.Clear
    End If
End Function

Private Function ResultsOf(ByVal cell As Object) As Object
    Dim spills As Boolean

    On Error Resume Next ' Excel 2019 and older know no spills
    spills = cell.HasSpill
    On Error GoTo 0
    If spills Then
        Set ResultsOf = cell.SpillParent.SpillingToRange
    ElseIf cell.HasArray Then
        Set ResultsOf = cell.CurrentArray
    Else
        Set ResultsOf = cell
    End If
End Function

Private Sub NoteFaults(ByVal block As Object, ByVal anyTextIsFault As Boolean, ByVal seen As Collection)
    Dim cell As Object, entry As Variant, faulty As Boolean

    For Each cell In block.Cells
        entry = cell.Value
        faulty = IsError(entry)
        If VarType(entry) = vbString Then faulty = Left(entry, 6) = "#FMEA!" Or (anyTextIsFault And entry <> "")
        If faulty Then
            On Error Resume Next ' the row is already there
            seen.Add cell.Row, CStr(cell.Row)
            On Error GoTo 0
        End If
    Next cell
End Sub

' Outside quotation marks, and not as the end of a longer name.
Private Function CallsAny(ByVal formulaText As String, ByVal wanted As String) As Boolean
    Dim pieces As Variant, i As Long, functionName As Variant

    pieces = Split(UCase(formulaText), """")
    For i = 0 To UBound(pieces) Step 2
        For Each functionName In Split(wanted, " ")
            If pieces(i) Like "*[!A-Z0-9_.]" & functionName & "(*" Then CallsAny = True
        Next functionName
    Next i
End Function
