"""The add-in for Excel on Windows: its builder, its ribbon's commands, its installer and its checks."""
