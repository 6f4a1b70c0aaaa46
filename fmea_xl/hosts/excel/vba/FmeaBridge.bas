' Calls into Python. No workbook is handed over, so xlwings never looks for code in one.
Option Explicit
Option Private Module

Public Function FmeaCompute(ByVal functionName As String, ByVal arguments As Variant) As Variant
    On Error GoTo failed
    FmeaCompute = WithRealErrors(XLPy.CallUDF("fmea_xl.udfs", functionName, arguments))
    Exit Function
failed:
    FmeaCompute = Left("#FMEA! Python did not answer; see Help and self-check on the FMEA tab. " & _
        Err.Description, 255)
End Function

' A Sub, since a formula in any workbook may call a Function, and commands write files.
' The reply is Array(status, message, detail), as commands.py describes it.
Public Sub FmeaCommand(ByRef reply As Variant, ByVal commandName As String, Optional ByVal first As String, _
        Optional ByVal second As String, Optional ByVal third As String, Optional ByVal fourth As String)
    Dim cause As String

    On Error GoTo failed
    reply = XLPy.CallUDF("fmea_xl.hosts.excel.commands", "run", Array(commandName, first, second, third, fourth))
    On Error GoTo 0
    If reply(0) = "error" Then Err.Raise 1000, , reply(1)
    Exit Sub
failed:
    cause = Left(Err.Description, 500)
    Err.Raise 1000, , "The add-in could not reach its Python. " & FMEA_REINSTALL & " If that does not help, " & _
        "python install_addin.py --doctor names the cause." & vbLf & vbLf & cause
End Sub

' xlwings returns one cell as a value, one row as a list, and anything else as a table.
Private Function WithRealErrors(ByVal result As Variant) As Variant
    Dim i As Long, j As Long

    If Not IsArray(result) Then
        result = RealError(result)
    ElseIf IsTable(result) Then
        For i = LBound(result, 1) To UBound(result, 1)
            For j = LBound(result, 2) To UBound(result, 2)
                result(i, j) = RealError(result(i, j))
            Next j
        Next i
    Else
        For i = LBound(result) To UBound(result)
            result(i) = RealError(result(i))
        Next i
    End If
    WithRealErrors = result
End Function

Private Function RealError(ByVal entry As Variant) As Variant
    RealError = entry
    If VarType(entry) <> vbString Then Exit Function
    If entry = "#N/A" Then RealError = CVErr(2042)
    If entry = "#VALUE!" Then RealError = CVErr(2015)
End Function

Private Function IsTable(ByRef result As Variant) As Boolean
    On Error Resume Next
    IsTable = UBound(result, 2) >= LBound(result, 2)
    Err.Clear
End Function
