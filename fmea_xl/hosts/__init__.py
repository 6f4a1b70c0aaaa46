"""The spreadsheet programs that the worksheet functions are installed into."""
