from bench import bulletin, compare, phones, preview, rebuild, scale
from bench.following import command as following

for part in (compare, rebuild, preview, phones, scale, bulletin):
    part.main()
following.main([])
