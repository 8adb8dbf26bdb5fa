package limits

import "testing"

func TestReserveTakesOnlyFreeMemory(t *testing.T) {
	l := &Ledger{Limits: Limits{Memory: 100}}
	release, granted := l.Reserve(100)
	if !granted || l.Claimed() != 100 {
		t.Fatalf("granted is %v, with %d bytes claimed", granted, l.Claimed())
	}
	if _, granted := l.Reserve(1); granted || l.Claimed() != 100 {
		t.Errorf("over the limit, granted is %v, with %d bytes claimed", granted, l.Claimed())
	}
	if release(); l.Claimed() != 0 {
		t.Errorf("%d bytes stay claimed", l.Claimed())
	}
}
