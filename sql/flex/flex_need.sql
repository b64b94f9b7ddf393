with needs as (
    select
        * exclude (base_share),
        greatest($mssc_mw, $reserve_share * peak_load_mw) as reserve_mw,
        $epsilon_mw as epsilon_mw,
        ramp_mw + reserve_mw + epsilon_mw as need_mw
    from flex_monthly_ramps
)

select
    needs.*,
    need_mw * base_share as base_mw,
    need_mw * peak_share as peak_mw,
    need_mw * super_peak_share as super_peak_mw
from needs
join flex_categories using (forecast_year, season)
