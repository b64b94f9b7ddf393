"""What a subject's module says of one asset. Its inputs, years and words are those of its step."""


class Table:
    """The asset of the step `name`.

    is_result  it is what people build its product for, so its step finishes that product before it reports
    copies     the inputs whose columns it takes over by name; the first that has a column gives it
    columns    for each other column, the `input.column`s that it is computed from, or ""
    """

    def __init__(self, name: str, /, *, is_result: bool = False, copies: str = "", **columns: str) -> None:
        self.name, self.is_result, self.copies = name, is_result, copies.split()
        self.columns = {
            column: [tuple(source.split(".")) for source in text.split()] for column, text in columns.items()
        }
