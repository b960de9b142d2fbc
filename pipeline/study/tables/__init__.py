"""Tables in text files and workbooks: fan curves and candidates."""
