"""The methods, one to a file: numpy in, numpy out, with no knowledge of cells or workbooks."""
