from bench import bulletin, compare, delivery, desk, phones, preview, rebuild, scale
from bench.following import command as following

for part in (compare, desk, rebuild, preview, phones, scale, bulletin, delivery):
    part.main()
following.main([])
