package io.kcenter.core.internal.space;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.core.Clustering;
import io.kcenter.core.Fork;
import io.kcenter.core.Greedy;
import io.kcenter.core.Metrics;
import io.kcenter.core.NavigatingNet;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class VectorApiTest {

  /** Prints the loop in use, and answers at widths around the vector lengths. */
  public static void main(String[] arguments) {
    System.out.println(SketchProduct.FASTEST.getClass().getSimpleName());
    answers().forEach(System.out::println);
  }

  private static List<String> answers() {
    Random random = new Random(1);
    List<String> answers = new ArrayList<>();
    for (int dimension : new int[] {17, 31, 32, 33, 64, 101}) {
      NavigatingNet<double[]> net =
          NavigatingNet.over(dimension % 2 == 0 ? Metrics.angular() : Metrics.euclidean());
      for (int i = 0; i < 300; i++) {
        net.put("p" + i, random.doubles(dimension).map(x -> (float) (x - 0.5)).toArray());
      }
      Clustering<double[]> answer = Greedy.solve(net, 20, 0.1);
      answers.add(answer.radius() + " " + answer.lowerBound() + " " + answer.witnesses());
    }
    return answers;
  }

  @Test
  void theModuleIsUsedWhereItIsPresentAndChangesNoBit() throws Exception {
    assertThat(SketchProduct.FASTEST).isExactlyInstanceOf(SketchProduct.class);
    assertThat(Fork.run("--add-modules=jdk.incubator.vector", VectorApiTest.class, ""))
        .contains("VectorApiProduct")
        .containsSequence(answers());
  }
}
