"""The sample book as an operator might extend it: two brake tables by section, winter weights and a restriction."""

from editing import write

FILES = {
    "tables/syd.csv": "bromsprocent,0-200,201-400,osäker\n0-49,—,—,\n50-79,60,50,Otydlig rad\n80-,90,70,\n",
    "tables/syd.toml": 'title = "Syd"\nkind = "brake-percent"\nlabel = "S1"\nstretches = ["Ekr→Gvk"]\n',
    "tables/nord.csv": "bromsprocent,0-400\n0-69,—\n70-,30\n",
    "tables/nord.toml": 'title = "Nord"\nkind = "brake-percent"\nlabel = "N1"\nstretches = ["Gvk→Ekr"]\n',
    "tables/sth.csv": "drivfordon,fordonets sth,Ekr–Gvk,osäker\nT1,100,75,\nT2,100,65,Suddig siffra\n",
    "tables/sth.toml": 'title = "Sth"\nkind = "vehicle-speed"\n',
    "tables/vikt.csv": "sträcka,T1\nEkr–Gvk,420 (380)\n",
    "tables/vikt.toml": 'title = "Vikt"\nkind = "wagon-weight"\nwinter_months = [1, 2, 3]\n',
    "restrictions.csv": "rutt,från,till,sth,gäller från,gäller till,orsak\n"
    "ekeryd-granvik,14.000,15.000,20,2026-06-01 06:00,2026-06-01 08:00,<b>Spårarbete</b>\n",
}


def with_own_tables(folder):
    for name, text in FILES.items():
        write(folder / name, text)
    return folder
