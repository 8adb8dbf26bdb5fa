package e2e

import (
	"context"
	"flag"
	"fmt"
	"os"
	"testing"
	"time"

	"github.com/neo4j-succinct/neo4j-succinct/testenv"
)

// env is the Neo4j and the host that all tests share.
var env *testenv.Env

// zoneWithGap is the zone of this process and of the host. Its clocks skip from
// 02:00 to 03:00 on 2021-03-28, which no local datetime may notice.
const zoneWithGap = "Europe/Berlin"

func TestMain(m *testing.M) {
	flag.Parse()
	if testing.Short() {
		return
	}
	if err := runTests(m); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func runTests(m *testing.M) (err error) {
	if time.Local, err = time.LoadLocation(zoneWithGap); err != nil {
		return err
	}
	if err := os.Setenv("TZ", zoneWithGap); err != nil {
		return err
	}
	if env, err = testenv.Start(context.Background(), testenv.Options{}); err != nil {
		return err
	}
	m.Run()
	return env.Stop()
}
