select compliance_year, month, fuel, round(sum(shown_mw), 9) as shown_mw, round(sum(ucap_mw), 9) as ucap_mw
from converted_showings
group by all
