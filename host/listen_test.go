package host

import (
	"crypto/tls"
	"net"
	"strings"
	"testing"
)

// The rule is checked apart from listening, so that no test opens a port beyond loopback.
func TestBeyondLoopbackTCPNeedsTLSOrTheOptOut(t *testing.T) {
	token := strings.Repeat("t", shortestToken)
	for _, ip := range []net.IP{nil, net.IPv4zero, net.IPv6unspecified, net.IPv4(192, 0, 2, 1)} {
		if err := (Endpoint{Token: token}).allowsTCP(ip, false); err == nil || !strings.Contains(err.Error(), "--insecure-plaintext") {
			t.Errorf("plain text on %v gave %v", ip, err)
		}
		must := func(e Endpoint) {
			if err := e.allowsTCP(ip, false); (err == nil) != (e.Token != "") {
				t.Errorf("%+v on %v gave %v", e, ip, err)
			}
		}
		must(Endpoint{Token: token, InsecurePlaintext: true})
		must(Endpoint{Token: token, Certificate: new(tls.Certificate)})
		must(Endpoint{InsecurePlaintext: true})
	}
}
