-- The ISO's method: each product meets the thresholds alone.
select
    year, month, resource_id, product, obligation_mw, availability,
    if(product = 'system', 'system', 'flexible') as pool
from raaim_products
