"""The readers: from the user's files to stored, validated feeds. `feed.read_feed` is the way in.

1. `formats/` unpacks a file's bytes into grids of text cells.
2. `layouts/` finds a grid's header and yields chunks: rows under the feed's column names, still as text.
3. `values/` types each chunk. A cell that does not fit goes into `Problems`, with its file and line.
4. `batch` validates the rows, removes duplicates and writes Parquet. A `ParsedFile` is cached for each file.
5. `merge/` settles what several files say about the same thing.

A *source* is one value of `source_file`: a file, a member of an archive, or a further sheet of a workbook.
"""
