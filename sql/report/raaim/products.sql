select month, product, round(sum(available_mw) / sum(obligation_mw), 6) as availability
from raaim_products
group by all
order by all
