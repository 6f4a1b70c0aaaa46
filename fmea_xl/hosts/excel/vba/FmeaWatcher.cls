' Hears of every workbook that opens.
Option Explicit

Public WithEvents Host As Application

Private Sub Host_WorkbookOpen(ByVal Wb As Workbook)
    FmeaOpened Wb
End Sub
