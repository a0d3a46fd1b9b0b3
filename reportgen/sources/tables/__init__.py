"""Tables as providers export them and people save them: text, workbooks and Parquet."""
