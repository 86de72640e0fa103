Search=by_grafting=repaired=replays=smallest=None
