"""The workbooks that we write: templates and the report."""
