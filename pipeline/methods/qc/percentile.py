"""The QC manual's percentile, which hydro and the cushion's statistics use too."""

from firmcap.pipeline.core.database import Sql, sql_file


def define_sas_percentile(sql: Sql) -> None:
    """Makes the macro `sas_percentile` callable."""
    sql.db.execute(sql_file("qc/macros"))
