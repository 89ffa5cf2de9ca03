package org.openlines.queue.board;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class RegionRulesTest {

    @Test
    void provincesThatShareAnAreaCodeGetTheStricterRuleAndCaStaysCanada() {
        RegionRules regions = new RegionRules(List.of(
                new RegionRules.Rule("CA", false, 90),
                new RegionRules.Rule("US", false, 365),
                new RegionRules.Rule("CA-PE", true, 200)));

        assertThat(regions.of("CA", "+19025550147"))
                .returns(true, RegionRules.Rule::consentNeeded)
                .returns(90, RegionRules.Rule::retentionDays);
        assertThat(regions.of("US", "+14155550147").retentionDays()).isEqualTo(365);
    }
}
