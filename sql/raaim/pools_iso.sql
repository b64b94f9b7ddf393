-- The ISO's method: each product meets the thresholds alone.
with raaim_products as (from raaim_products)

select year, month, resource_id, obligation_mw, availability from raaim_products
