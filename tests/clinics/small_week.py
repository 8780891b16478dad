"""A clinic week small enough to be solved to the optimum at once."""
WEEK = {
    "settings": "setting,value\nexam_rooms,2\nwaiting_room_seats,20\nwaiting_room_swing,1\n",
    "clinic_shifts": "shift,day,start\nMon AM,Mon,08:00\nMon PM,Mon,13:00\nTue AM,Tue,08:00\n",
    "clinics": "clinic,weekly_patients\nLung,28\nPain,5\n",
    "physicians": "physician,clinic,patients_per_shift,contract_shifts,tokens\n"
                  "Ann,Lung,10,2,1\nBo,Lung,8,1,1\nCy,Pain,5,1,0\n",
    "wishes": "physician,shift,wish\nAnn,Mon AM,prefer\nBo,Mon PM,prefer\nBo,Tue AM,off\nCy,Tue AM,prefer\n",
    "clusters": "cluster,clinics,min_shifts\nBoth,Lung|Pain,1\n",
}
BEST = {("Ann", "Mon AM"), ("Ann", "Tue AM"), ("Bo", "Mon PM"), ("Cy", "Tue AM")}


def assignments(case, pinned=("yes", "no")):
    return {(row["physician"], row["shift"]) for row in case.table("clinic_roster") if row["pinned"] in pinned}
