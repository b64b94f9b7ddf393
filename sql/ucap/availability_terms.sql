select $year as compliance_year, series as resource_id, factor as saaf, *
from weighted_terms
