Option Explicit

Private Sub Workbook_Open()
    Dim book As Object

    FmeaWatch
    For Each book In Application.Workbooks
        FmeaOpened book
    Next book
End Sub
