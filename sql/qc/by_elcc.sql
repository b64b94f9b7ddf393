-- Pmax times the factor of the fuel and month.
select month, resource_id, method, pmax_mw * elcc_factor as method_mw, elcc_factor, source_file, source_line
from methods
where method = 'elcc'
