"""Each subject's report sections, workbooks and terminal summaries."""
