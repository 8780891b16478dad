"""A week small enough to work out by hand. Nobody's overtime is allowed.

In two hours Ann does 6 TTE (36) or 2 TEE (40), Bo 4 TTE (24), Cy 3 TTE (18) and Di 2 TTE (12).
"""
WEEK = dict(
    shifts="shift,day,start\nMon,Mon,08:00\nTue,Tue,08:00\n",
    echo_types="echo_type\nTTE\nTEE\n",
    labs="lab,hospital,echo_types\nA,General,TTE|TEE\nB,General,TTE\n",
    lab_hours="lab,shift,minutes\nA,Mon,120\nA,Tue,120\nB,Mon,120\n",
    specialists="specialist,role,hospitals,min_hours,max_hours\nAnn,cardiologist,General,0,2\n"
                "Bo,resident,General,0,4\nCy,resident,General,0,4\nDi,resident,General,0,4\n",
    skills="specialist,echo_type,minutes\nAnn,TTE,20\nAnn,TEE,60\nBo,TTE,30\nCy,TTE,40\nDi,TTE,60\n",
    preferences="specialist,shift,preference\nDi,Tue,0\n",
    demand="echo_type,patients,count,min_share,value\nTTE,outpatient,40,0,6\nTEE,General,2,0,20\n")
BEST = 40 + 24 + 24

OWN = "shift,lab,specialist\nMon,A,Cy\nMon,B,Di\nTue,A,Bo\n"
OWN_VALUE = 18 + 12 + 24
