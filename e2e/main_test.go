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

var (
	neo4jVersion = flag.String("neo4j", testenv.DefaultNeo4jVersion, "the release of Neo4j to test; JAVA_HOME names its JDK")
	cypher25     = flag.Bool("cypher25", false, "make Cypher 25 the default language, on a release that has it")
)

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
	options := testenv.Options{Neo4jVersion: *neo4jVersion}
	if *cypher25 {
		options.Settings = map[string]string{"db.query.default_language": "CYPHER_25"}
	}
	if env, err = testenv.Start(context.Background(), options); err != nil {
		return err
	}
	m.Run()
	return env.Stop()
}
